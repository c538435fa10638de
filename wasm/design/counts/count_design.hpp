#pragma once

#include "design/search.hpp"

namespace kw {

/// The Kiefer-Weiss plan on counts, on the looks of the problem's schedule, with its two bounds.
/// `known` is a plan that keeps the limits, if the caller has one.
SearchResult design_on_counts(const Problem& problem, Risks limits, Fit fit, Budget& budget,
                              const Effort& effort, const std::optional<Plan>& known = {});

/// The plan with the least Lagrangian, for a problem on counts that is not regular. Its bound is
/// the least over all tests, which is smaller where the best of them has a shape that no plan has.
Solution least_lagrangian_plan(const Problem& problem, const Multipliers& multipliers);

}  // namespace kw
