#pragma once

#include "design/problem.hpp"

namespace kw {

/// The plan with the least Lagrangian. Without a θ in the problem, it is for the least favourable
/// one: the θ at which the plan's own ASN comes nearest its worst case.
Solution from_multipliers(const Problem& problem, double lambda0, double lambda1);

}  // namespace kw
