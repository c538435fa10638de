#pragma once

#include "design/dual/forward_pass.hpp"

namespace kw {

/// A policy's errors, and the two costs nearest to being its worst; or changes in them.
struct Standing {
  Risks errors{};
  std::array<double, 2> costs{};

  Standing operator+(const Standing& other) const {
    return {{errors[0] + other.errors[0], errors[1] + other.errors[1], errors[2] + other.errors[2]},
            {costs[0] + other.costs[0], costs[1] + other.costs[1]}};
  }
  Standing operator-() const {
    return {{-errors[0], -errors[1], -errors[2]}, {-costs[0], -costs[1]}};
  }
};

/// A new action for one cell beside an edge, with its exact effect if nothing else changes.
struct Move {
  EdgeCell cell;
  Action action;
  Standing effect;

  /// Moves of one edge, or of one cell, cannot be made together.
  [[nodiscard]] bool clashes(const Move& other) const {
    const auto edge = [](const EdgeCell& each) { return each.sum - (each.above_edge ? 1 : 0); };
    return cell.look == other.cell.look &&
           (cell.sum == other.cell.sum || edge(cell) == edge(other.cell));
  }
};

/// Each move that the problem allows at these cells of a policy. An effect is the chance of
/// arriving at the cell times the change in the cell's value. `watched` are two of the lattice's
/// costs, and may be the same.
std::vector<Move> boundary_moves(Lattice& lattice, const Measured& measured,
                                 std::span<const EdgeCell> edges,
                                 std::array<std::size_t, 2> watched);

void apply(const Move& move, Policy& policy);

}  // namespace kw
