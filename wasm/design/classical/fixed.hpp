#pragma once

#include <optional>

#include "design/problem.hpp"

namespace kw {

/// The test of n observations whose largest error, relative to its limit, is least. It has one
/// look; for time on test it lasts a fixed time, unless failure n comes first.
Plan balanced_test(const Hypotheses& hypotheses, double n, Risks limits);

/// Whether the evaluator finds every error at or under its limit.
bool keeps_limits(const Plan& plan, Risks limits, double fineness = 1);

/// The smallest such test that keeps every limit and looks on the schedule, if there is one. For
/// time on test it is also the shortest, and keeps both caps.
std::optional<Plan> smallest_fixed_test(const Problem& problem, Risks limits);

/// The least n at which a test that may be randomised keeps every limit. By Neyman and Pearson's
/// lemma, no test that takes fewer observations does, sequential or not. It throws a `too_large`
/// Error for a size that cannot be computed accurately.
double randomised_size(const Hypotheses& hypotheses, Risks limits);

/// The paper's FSS: that size, interpolated between the two whole sizes around it.
double fractional_size(const Hypotheses& hypotheses, Risks limits);

/// Time on test: the most powerful test within both caps, of which one must be finite, and with
/// the early stops allowed. If it breaks a limit, every test does.
Plan most_powerful_life_test(const Problem& problem, Risks limits);

}  // namespace kw
