#pragma once

#include "plan/plan.hpp"

namespace kw {

/// The most work that one pass over a design may take. The unit is about one multiply-add.
inline constexpr double most_work = 1e10;

/// The work at one look of a pass under θ, where the continuing sums span `width`.
double look_work(const Hypotheses& hypotheses, double theta, double group, double width);

/// The work of a pass under θ that goes through every look.
double pass_work(const Plan& plan, double theta);

[[noreturn]] void refuse_work(double work, double limit);

}  // namespace kw
