#include "design/classical/early_end.hpp"

#include "design/classical/fixed.hpp"

namespace kw {
namespace {

/// After this much work on failed ends, only the end of the smallest fixed test is still tried.
constexpr double work_for_ends = 3e9;

}  // namespace

SearchResult fit_with_early_end(const Problem& problem, Risks limits, Budget& budget,
                                const FitAtCap& fit) {
  if (std::optional<Solution> solution = fit(problem)) return {std::move(solution)};
  const Schedule& schedule = problem.schedule;
  const bool errors_jump =
      problem.family->discrete() ? schedule.capped() : problem.max_time < infinity;
  if (!errors_jump || problem.early != any_decision) return {};

  double latest = schedule.look_from(infinity) - 1;
  if (problem.timed) {
    const double failures = most_powerful_life_test(problem, limits).looks.back().n;
    latest = std::min(latest, schedule.look_from(failures));
  }
  const double earliest = std::max(schedule.look_from(randomised_size(problem, limits)),
                                   static_cast<double>(problem.past.size()));
  const auto fit_ending_at = [&](double n) {
    Problem shorter = problem;
    shorter.schedule = schedule.ended_at(n);
    return fit(shorter);
  };
  const double until = budget.spent() + work_for_ends;
  for (double look = latest; look >= earliest; --look) {
    if (budget.spent() > until) {
      const std::optional<Plan> fixed = smallest_fixed_test(problem, limits);
      return {fixed ? fit_ending_at(fixed->looks.back().n) : std::nullopt};
    }
    if (std::optional<Solution> solution = fit_ending_at(schedule.n(look))) {
      return {std::move(solution)};
    }
  }
  return {};
}

Look permitted_look(const Problem& problem, std::size_t index, Look look) {
  if (index < problem.past.size()) return problem.past[index];
  if (problem.early == any_decision) return look;
  for (const Region region : Look(look)) {
    if (!problem.early.has(region.action)) look.paint({region.above, region.upto, continuing});
  }
  look.paint({problem.max_time, infinity, high});
  return look;
}

}  // namespace kw
