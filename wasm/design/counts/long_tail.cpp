#include "design/counts/long_tail.hpp"

#include "design/classical/fixed.hpp"
#include "design/counts/count_design.hpp"
#include "numeric/roots.hpp"
#include "plan/evaluate.hpp"

namespace kw {
namespace {

/// The tail begins where the best fixed test has errors this small.
constexpr double negligible_error = 1e-15;
/// It is worth while with at least this many looks, and this many times those before the tail.
constexpr double many_looks = 2000;
constexpr double least_saving = 4;

bool stops_where_it_costs(const Problem& problem, Action way) {
  if (!problem.theta || !problem.extra.empty() || problem.early != Actions{way}) return false;
  return way == high ? *problem.theta >= problem.theta1 : *problem.theta <= problem.theta0;
}

}  // namespace

std::optional<Solution> design_with_long_tail(const Problem& problem, Risks limits, Budget& budget,
                                              const Effort& effort) {
  const Schedule& schedule = problem.schedule;
  const Action way = problem.early.has(high) ? high : low;
  const double last = schedule.look_from(infinity);
  if (!problem.finite() || problem.theta_middle || !problem.past.empty() || last < many_looks ||
      !stops_where_it_costs(problem, way)) {
    return std::nullopt;
  }
  const double slope = problem.indifferent();
  const auto on_line = [&](double n) {
    return Look(n, std::floor(slope * n), std::floor(slope * n));
  };
  const auto errors_at = [&](double look) {
    return errors_of({problem, {on_line(schedule.n(look))}});
  };
  const auto settled = [&](double look) {
    const Risks errors = errors_at(look);
    return std::max(errors[low], errors[high]) < negligible_error;
  };
  const double most = std::floor(last / least_saving);
  const double head = first_where(settled, 0, {0, most});
  if (head > most) return std::nullopt;

  Problem shorter = problem;
  shorter.schedule = schedule.ended_at(schedule.n(head));
  std::optional<Solution> solution =
      design_on_counts(shorter, limits, Fit::at_most, budget, {.any_plan = effort.any_plan})
          .solution;
  if (!solution || solution->plan.looks.back().n != shorter.schedule.cap) return std::nullopt;

  std::vector<Look>& looks = solution->plan.looks;
  const auto go_on_instead = [&](Look& look) {
    const Region other = look.find(way == high ? low : high);
    look.paint({other.above, other.upto, continuing});
  };
  for (double look = head + 1; look <= last; ++look) {
    go_on_instead(looks.back());
    looks.push_back(on_line(schedule.n(look)));
  }
  if (!keeps_limits(solution->plan, limits)) return std::nullopt;
  // Any test on all the looks, cut off by that fixed test, is one on the first looks.
  if (std::optional<Bound>& bound = solution->bound) {
    bound->least_lagrangian -= bound->multipliers.of(errors_at(head));
  }
  solution->plan_bound.reset();
  return solution;
}

}  // namespace kw
