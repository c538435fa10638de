#pragma once

#include "design/dual/lattice.hpp"

namespace kw {

/// A cell beside an edge of a policy, which runs can reach.
struct EdgeCell {
  std::uint32_t look;
  Action action;
  /// What the policy does on the other side of the edge.
  Action across;
  bool above_edge;
  Count sum;
  /// The chance of arriving here, under the lattice's base.
  double mass;
};

/// A policy with its figures.
struct Measured {
  Policy policy;
  /// One for each cost that the lattice had.
  std::vector<double> costs;
  Risks errors{};
  /// The errors without those made at the last look of a truncated lattice.
  Risks free_errors{};
  /// How many looks a run can reach.
  std::size_t reached = 0;

  [[nodiscard]] double objective() const { return *std::max_element(costs.begin(), costs.end()); }
};

/// Carries the runs forward, and sets the policy's figures. If `edges` is given, it also lists
/// there the cells beside the policy's edges.
void measure(Lattice& lattice, Measured& measured, std::vector<EdgeCell>* edges = nullptr);

}  // namespace kw
