#pragma once

#include "design/dual/lattice.hpp"

namespace kw {

/// Whether plans with a `cut` are candidates. They are where the best randomised test can have one:
/// in a one-sided test with a given θ outside the hypotheses. Elsewhere a cut can gain only by the
/// luck of whole numbers, and its p-value could contradict its decision.
bool cuts_allowed(const Problem& problem);

/// The curtailed plan that acts as the policy does on every sum that runs can reach. At a look that
/// no candidate plan can hold, it goes on between the policy's outermost stops.
Plan plan_of(const Lattice& lattice, const Policy& policy);

/// The policy that acts as the plan does. At the looks that the plan lacks, and at the lattice's
/// last if the plan goes on there, it stops.
Policy policy_of(const Lattice& lattice, const Plan& plan);

}  // namespace kw
