#pragma once

#include <optional>

#include "design/problem.hpp"

namespace kw {

/// The plan that looks once, and decides low on a sum <= cut.
Plan one_look(const Hypotheses& hypotheses, double n, double cut);

/// The one-look plan of this size whose larger error, relative to its limit, is least.
Plan balanced_test(const Hypotheses& hypotheses, double n, Risks limits);

/// Whether the evaluator finds both errors at or under their limits.
bool keeps_limits(const Plan& plan, Risks limits, double fineness = 1);

/// The smallest one-look plan that keeps both limits and looks on the schedule, if there is one.
std::optional<Plan> smallest_fixed_test(const Problem& problem, Risks limits);

/// The least n at which a test that may be randomised keeps both limits. By Neyman and Pearson's
/// lemma, no test that takes fewer observations does, sequential or not.
double randomised_size(const Hypotheses& hypotheses, Risks limits);

/// The paper's FSS: that size, interpolated between the two whole sizes around it.
double fractional_size(const Hypotheses& hypotheses, Risks limits);

}  // namespace kw
