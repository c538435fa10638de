#include "design/design.hpp"

#include "design/classical/fixed.hpp"
#include "design/kiefer_weiss.hpp"
#include "design/classical/sprt.hpp"
#include "design/classical/two_sprt.hpp"
#include "error.hpp"

namespace kw {
namespace {

[[noreturn]] void refuse_cap(const Problem& problem, Risks limits, const std::string& reason) {
  if (!problem.schedule.capped()) {
    throw Error(Fault::infeasible, "",
                "No plan that keeps both risks was found. Try slightly different risks.");
  }
  const double cap = working_cap(problem, limits);
  std::string advice = ". A cap (maxSamples) of " + show(cap) + " works.";
  if (cap == problem.schedule.cap) advice = ". Try a larger cap (maxSamples).";
  throw Error(Fault::infeasible, "maxSamples",
              reason + " with at most " + show(problem.schedule.cap) + " observations" + advice,
              cap == problem.schedule.cap ? std::nullopt : std::optional(cap));
}

/// No test is shorter than its first look. So where that look alone keeps both limits it is the
/// best test of every kind, and it has the thresholds and multipliers of a test that stops at once.
std::optional<Solution> first_look_alone(const Problem& problem, Risks limits, Method method) {
  const double n = problem.schedule.first;
  Solution solution{balanced_test(problem, n, limits)};
  round_to_units(solution.plan, problem.units);
  if (!keeps_limits(solution.plan, limits)) return std::nullopt;
  const Look& look = solution.plan.looks.front();
  const LogRatio evidence = problem.log_ratio();
  const double level = evidence.at(n, (look.low + look.high) / 2);
  if (method == Method::sprt) {
    const double room = evidence.slope * problem.family->spacing() / 4;
    solution.thresholds = {level - room, level + room};
  } else if (method == Method::kiefer_weiss) {
    const double odds = std::exp(std::clamp(level, -600.0, 600.0));
    solution.multipliers = {std::min(odds, 1.0), std::min(1 / odds, 1.0), problem.indifferent()};
  }
  if (method != Method::sprt) solution.theta = problem.indifferent();
  return solution;
}

}  // namespace

double working_cap(const Problem& problem, Risks limits) {
  // The last group may be cut short, so any size from the first look on will do.
  Problem free = problem;
  free.schedule = {problem.schedule.first, 1, infinity};
  const std::optional<Plan> fixed = smallest_fixed_test(free, limits);
  if (fixed) return fixed->looks.front().n;
  throw Error(Fault::too_large, "",
              "This problem is too large. Move the two values further apart.");
}

Solution design(const Problem& problem, Risks limits, Method method, Fit fit,
                const Progress& progress) {
  if (method == Method::fixed) {
    std::optional<Plan> plan = smallest_fixed_test(problem, limits);
    if (!plan) refuse_cap(problem, limits, "No fixed test can keep both risks");
    return {.plan = std::move(*plan), .fractional_size = fractional_size(problem, limits)};
  }
  if (std::optional<Solution> solution = first_look_alone(problem, limits, method))
    return *solution;
  if (problem.schedule.capped() && problem.schedule.cap < randomised_size(problem, limits)) {
    refuse_cap(problem, limits, "No plan can exist that keeps both risks");
  }
  Search search(problem, limits, fit, progress);
  std::optional<Solution> solution = method == Method::sprt
                                         ? fit_sprt(problem, limits, fit, progress)
                                     : method == Method::two_sprt ? fit_two_sprt(search)
                                                                  : fit_kiefer_weiss(search);
  if (!solution)
    refuse_cap(problem, limits, "One may exist, but no plan was found that keeps both risks");
  return std::move(*solution);
}

}  // namespace kw
