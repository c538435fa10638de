#pragma once

#include <memory>

#include "design/dual/forward_pass.hpp"
#include "design/search.hpp"

namespace kw {

/// A Search among the policies of one lattice.
class PolicySearch {
 public:
  /// Plans no better than `cutoff` are of no interest.
  PolicySearch(Search& search, std::size_t looks, double cutoff);

  /// Measures a policy, and offers it to the Search as a plan if it may be the best so far. If that
  /// plan's worst case lies off the grid of θ, the grid gains that point.
  std::shared_ptr<Measured> test(Policy policy, std::vector<EdgeCell>* edges = nullptr);
  /// Gives a policy the costs that the lattice has gained since it was measured.
  void update(Measured& measured);

  /// The objective that a plan must beat. No plan on these looks takes more than the last of them.
  [[nodiscard]] double to_beat() const { return std::min(cutoff_, search.to_beat()); }

  Search& search;
  Lattice lattice;

 private:
  void offer(const Measured& measured);

  double cutoff_;
};

}  // namespace kw
