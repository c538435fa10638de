#pragma once

#include "design/counts/policy_search.hpp"

namespace kw {

/// The best randomised test under a mask, from both sides: the multipliers of the best lower bound
/// met, and a mixture of the policies met.
struct Relaxation {
  struct Member {
    std::shared_ptr<Measured> measured;
    /// Those that gave it.
    std::shared_ptr<const Duals> duals;
    double share = 0;
  };

  Duals duals;
  /// The least Lagrangian at those multipliers, and the bound that it gives.
  double minimum = 0;
  double bound = -infinity;
  /// By falling share.
  std::vector<Member> members;
};

/// When raising a bound ends.
struct Goal {
  /// The bound has reached this.
  double enough = infinity;
  /// It can gain less than this share of itself, or than `gap_share` of what it lacks to be enough.
  double tolerance = 0;
  double gap_share = 0;
  /// The first step may change each multiplier by this factor.
  double first_step = 2;
  /// The budget has spent this.
  double until = infinity;
};

/// Raises the bound by cutting planes, from the relaxation's multipliers and members, which must
/// keep to the mask. Each step is one induction, at the multipliers that the Master proposes within
/// a box around the best so far. Every policy met is tested, but not settled. If no test can keep
/// the limits, the bound grows until it is enough.
void raise_bound(PolicySearch& policies, const Mask& mask, Relaxation& relaxation, Goal goal);

/// In a long plan the errors follow the multipliers almost smoothly. So the policy at the mean of
/// the members' multipliers has nearly the errors of their mixture. This tries that policy, for a
/// mixture that stays a relative `margin` under the limits, and makes it the first member.
void try_mean_multipliers(PolicySearch& policies, Relaxation& relaxation, double margin);

/// Adds to the lattice's costs the θ at which the mixture's ASN peaks, where that would raise the
/// mixture's worst case by more than a relative `tolerance`. Says whether it added any.
bool follow_peaks(PolicySearch& policies, const Relaxation& relaxation, double tolerance);

}  // namespace kw
