#pragma once

#include "design/budget.hpp"
#include "design/problem.hpp"

namespace kw {

struct TwoLooks {
  /// The best plan met, which may have a single look.
  std::optional<Plan> plan;
  /// Whether every plan was either tried or ruled out.
  bool complete = false;
};

/// The best one-sided plan on counts with at most two looks, over all sizes on the schedule and all
/// limits. With stops for futility only and θ at the null, this is Simon's (1989) design. The
/// search ends early when the budget has spent `until`, or with `any_plan`, at the first plan.
TwoLooks best_two_looks(const Problem& problem, Risks limits, Budget& budget, double until,
                        bool any_plan);

}  // namespace kw
