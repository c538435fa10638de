#pragma once

#include "design/counts/policy_search.hpp"

namespace kw {

/// The lower bound that refinement tries to come near.
struct Target {
  /// They price the errors, and say which costs to watch.
  Duals duals;
  double bound;
  /// A plan this near the bound, relatively, ends the search.
  double tolerance;
  /// So does a budget that has spent this.
  double until;
};

/// Moves single cells at a policy's edges, to spend the error that it leaves unused or to win back
/// what it overspends. This finds plans that no multipliers give, and every policy on the way is
/// tested. It ends when the policy keeps the limits and no move gains, or as the target says.
void refine(PolicySearch& policies, const Policy& start, const Target& target);

}  // namespace kw
