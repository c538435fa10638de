#pragma once

#include "design/problem.hpp"

namespace kw {

/// The plan with the least Lagrangian, with that least value as its bound. Without a θ in the
/// problem, it is for the least favourable one between the hypotheses, or with two sides for the
/// least favourable mixture of one on each side. It throws a `too_large` Error if it must.
Solution from_multipliers(const Problem& problem, const PerDecision& lambda);

}  // namespace kw
