#include "design/methods.hpp"

#include "design/classical/fixed.hpp"
#include "design/classical/sprt.hpp"
#include "design/classical/two_sprt.hpp"
#include "design/continuous/continuous_design.hpp"
#include "design/counts/count_design.hpp"
#include "design/counts/count_timing.hpp"
#include "design/counts/long_tail.hpp"
#include "model/tilt.hpp"

namespace kw {
namespace {

/// No test is shorter than its first look. So where that look alone keeps the limits it is the best
/// test of every kind, and it has the thresholds and multipliers of a test that stops at once.
std::optional<Solution> first_look_alone(const Problem& problem, Risks limits, Method method) {
  const double n = problem.schedule.n(0);
  const bool may_end = problem.early == any_decision || problem.looks || n == problem.schedule.cap;
  if (!may_end || !problem.past.empty() || problem.timed) return std::nullopt;
  Problem plain = problem;
  plain.theta.reset();
  plain.extra.clear();
  if (method != Method::kiefer_weiss && !plain.regular()) return std::nullopt;
  Solution solution{balanced_test(problem, n, limits)};
  round_to_units(solution.plan, problem.units);
  if (!keeps_limits(solution.plan, limits)) return std::nullopt;

  const double spacing = problem.family->spacing();
  const LogRatio evidence = problem.log_ratio();
  const double level = evidence.at(n, solution.plan.looks[0][0].upto + spacing / 2);
  if (method == Method::sprt) {
    const double room = evidence.slope * spacing / 4;
    solution.thresholds = {level - room, level + room};
    return solution;
  }
  solution.theta = problem.nearest(problem.theta_middle.value_or(problem.indifferent()));
  if (method == Method::kiefer_weiss) {
    const double odds = std::exp(std::clamp(level, -largest_log_ratio, largest_log_ratio));
    PerDecision lambda{std::min(odds, 1.0), std::min(1 / odds, 1.0)};
    if (!plain.regular()) lambda = {};
    solution.bound = Bound{{{{*solution.theta, 1}}, lambda}, n * problem.total_weight()};
  }
  return solution;
}

/// A life test that passes only at its end cannot wait longer than `latest`, or its last failure
/// would too often come first. If its cap on time is later, it ends with the fixed test of that
/// many failures.
std::optional<Problem> with_sooner_end(Problem problem, Risks limits, double latest) {
  if (problem.early.has(high) || latest >= problem.max_time) return std::nullopt;
  const double end = std::max(longest_run(balanced_test(problem, problem.schedule.cap, limits)),
                              problem.past.empty() ? 0 : time_limit(problem.past.back()));
  if (end >= problem.max_time) return std::nullopt;
  problem.max_time = end;
  return problem;
}

}  // namespace

SearchResult find_test(const Problem& problem, Risks limits, Method method, Fit fit, Budget& budget,
                       const Effort& effort) {
  if (method == Method::fixed) {
    std::optional<Plan> plan = smallest_fixed_test(problem, limits);
    if (!plan) return {std::nullopt, true};
    Solution solution{std::move(*plan)};
    if (!problem.timed) solution.fractional_size = fractional_size(problem, limits);
    return {std::move(solution)};
  }
  if (auto solution = first_look_alone(problem, limits, method)) return {std::move(solution)};
  if (problem.schedule.capped() && problem.schedule.cap < randomised_size(problem, limits)) {
    return {std::nullopt, true};
  }
  if (method == Method::sprt) return fit_sprt(problem, limits, fit, budget);
  if (method == Method::two_sprt) return fit_two_sprt(problem, limits, fit, budget);
  if (problem.max_time < infinity) {
    const Plan most_powerful = most_powerful_life_test(problem, limits);
    if (!keeps_limits(most_powerful, limits, problem.fineness)) return {std::nullopt, true};
    if (const auto sooner = with_sooner_end(problem, limits, longest_run(most_powerful))) {
      return find_test(*sooner, limits, method, fit, budget, effort);
    }
  }
  if (!problem.family->discrete()) return design_continuous(problem, limits, budget, effort);
  if (problem.looks) return place_looks_on_counts(problem, limits, budget, effort);
  if (fit == Fit::at_most) {
    if (auto solution = design_with_long_tail(problem, limits, budget, effort))
      return {std::move(solution)};
  }
  return design_on_counts(problem, limits, fit, budget, effort);
}

}  // namespace kw
