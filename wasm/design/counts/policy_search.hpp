#pragma once

#include <memory>

#include "design/dual/forward_pass.hpp"
#include "design/search.hpp"

namespace kw {

/// With this many looks or fewer there are few plans, and the search goes for the very best.
inline constexpr std::size_t few_looks = 4;

/// A Search among the policies of one lattice.
class PolicySearch {
 public:
  /// Plans no better than `cutoff` are of no interest.
  PolicySearch(Search& search, std::size_t looks, double cutoff);

  /// Measures a policy, and offers it to the Search as a plan if it may be the best so far. If that
  /// plan's worst case lies off the grid of θ, the grid gains that point. Where a worst case is
  /// dear to find, the offer waits for `settle`, in case a better policy comes first.
  std::shared_ptr<Measured> test(Policy policy, std::vector<EdgeCell>* edges = nullptr);
  /// Offers a policy at once, whatever its errors, so that the grid gains its worst case.
  void offer(const Measured& measured);
  /// Makes the offer that waits, if its objective on the grid is under this.
  void settle(double under = infinity);
  /// Gives a policy the costs that the lattice has gained since it was measured.
  void update(Measured& measured);

  /// The objective that a plan must beat. No plan on these looks takes more than the last of them.
  [[nodiscard]] double to_beat() const { return std::min(cutoff_, search.to_beat()); }

  Search& search;
  Lattice lattice;

 private:
  double cutoff_;
  std::shared_ptr<Measured> waiting_;
};

}  // namespace kw
