#include "design/classical/sprt.hpp"

#include <numbers>

#include "design/classical/early_end.hpp"
#include "design/classical/sprt_looks.hpp"
#include "design/fit/risk_fit.hpp"
#include "design/size.hpp"

namespace kw {
namespace {

/// Looks are listed until about exp(−listed_depth) of the runs are left, with a margin.
constexpr double listed_depth = 34;
constexpr double listing_margin = 1.2;
/// The share of runs that may be left where they last longest. Under other θ, up to twice as many.
constexpr double left_at_most = 4e-15;
constexpr double negligible_chance = 1e-24;
constexpr double spare_looks = 20;
/// About how far runs pass the two thresholds together: in standard deviations of a group's sum,
/// and further in the scales of a long tail.
constexpr double overshoot_in_sds = 1.2;
constexpr double overshoot_in_scales = 0.7;

/// Each one-sided test that the problem has, with the thresholds of its higher hypothesis.
std::vector<std::pair<Hypotheses, Thresholds>> one_sided_tests(const Problem& problem,
                                                               Thresholds levels) {
  if (!problem.theta_middle) return {{problem, levels}};
  return {{{problem, problem.theta0, *problem.theta_middle}, {-levels.log_b, -levels.log_a}},
          {{problem, *problem.theta_middle, problem.theta1}, levels}};
}

/// The observations by which nearly every run of a one-sided test has ended, if it has no cap.
double longest_run(const Hypotheses& side, Thresholds thresholds, double group, double width) {
  const Family& family = *side.family;
  // Against a hypothesis at an end, a run goes on only while every observation is at that end.
  const auto steady = [&](double each, double level) {
    return std::max(level / side.log_likelihood_ratio({1, each}, side.theta1, side.theta0), 0.0);
  };
  if (side.theta0 == family.parameters().lo) return steady(0, thresholds.log_a);
  if (side.theta1 == family.parameters().hi) return steady(family.trials(), thresholds.log_b);
  // Without drift, the share of runs left in a band of width w falls as exp(−π² variance / 2w²).
  // The overshoot widens the band.
  const double theta = side.indifferent();
  const double variance = family.variance(theta);
  const double band = width + overshoot_in_sds * std::sqrt(group * variance) +
                      overshoot_in_scales * family.tail_scale(theta);
  return 2 * listed_depth * band * band / (std::numbers::pi * std::numbers::pi * variance);
}

/// Of the looks that runs are likely to reach.
Size likely_size(const Problem& problem, Thresholds thresholds) {
  const Schedule& schedule = problem.schedule;
  double n = 0;
  double width = 0;
  for (const auto& [side, own] : one_sided_tests(problem, thresholds)) {
    const double band = (own.log_b - own.log_a) / side.log_ratio().slope;
    n = std::max(n, longest_run(side, own, schedule.group, band));
    width += band;
  }
  if (problem.early != any_decision) n = width = infinity;
  const double theta = problem.indifferent();
  const double last =
      std::min(schedule.look_from(schedule.first + n) + 2, schedule.look_from(infinity));
  const double likely =
      problem.family->likely_sums({theta, theta}, schedule.n(last), remote_chance).width();
  return plan_size(problem, last + 1, std::min(width, likely));
}

/// Whether the plan lists its looks up to the cap, however unlikely they are.
bool listed_to_cap(const Problem& problem) {
  return problem.schedule.cap < problem.population() || problem.early != any_decision;
}

Size listed_size(const Problem& problem, Thresholds thresholds) {
  Size size = likely_size(problem, thresholds);
  if (listed_to_cap(problem)) size.looks = problem.schedule.look_from(infinity) + 1;
  return size;
}

/// How many of an open plan's looks leave so few runs going, if it has that many.
std::optional<std::size_t> looks_needed(const Problem& problem, const Plan& plan) {
  std::size_t needed = std::min(problem.past.size() + 2, plan.looks.size());
  for (const auto& [side, unused] : one_sided_tests(problem, {})) {
    // Runs last longest where the ratio has no drift.
    const Outcome outcome = evaluate(plan, everything_at(plan.nearest(side.indifferent())),
                                     {negligible_chance, problem.fineness});
    if (outcome.undecided > left_at_most) return std::nullopt;
    std::size_t count = plan.looks.size();
    for (double left = outcome.stopping.back(); left < left_at_most && count > needed;) {
      left += outcome.stopping[--count - 1];
    }
    needed = count;
  }
  return needed;
}

std::optional<Solution> fit_at_cap(const Problem& problem, Risks limits, Fit fit, Budget& budget) {
  // Tighter thresholds lower the ASN at every θ. It is cheapest to watch at a hypothesis.
  Problem watched = problem;
  watched.theta = problem.theta_middle.value_or(
      problem.interior().lo == problem.theta0 ? problem.theta0 : problem.theta1);
  Search search(watched, limits, fit, budget);
  const double alpha = problem.theta_middle ? limits[middle] / 2 : limits[low];
  const double beta = limits[high];
  const LogMultipliers wald{std::log((1 - beta) / alpha), std::log((1 - alpha) / beta), 0};
  require_size(problem, listed_size(problem, {-wald[1], wald[0]}));

  const auto trial = [&](const LogMultipliers& log_multipliers) {
    const Thresholds thresholds{-log_multipliers[1],
                                std::max(log_multipliers[0], -log_multipliers[1])};
    const double looks =
        std::min({listing_margin * likely_size(problem, thresholds).looks + spare_looks,
                  problem.schedule.look_from(infinity) + 1, most_looks});
    const Solution solution{.plan = sprt_looks(problem, thresholds, looks),
                            .thresholds = thresholds};
    Characteristics oc = search.evaluator.measure(solution.plan, *watched.theta);
    search.consider(solution, oc);
    return oc;
  };
  const RiskEquations equations(search, trial,
                                {0, (wald[0] + wald[1]) / 2 + room_for_levels(problem)});
  RiskBroyden broyden(equations, {{-1, beta, 0}, {alpha, -1, 0}, {0, 0, -1}});
  const RiskPoint point = fit_levels(equations, broyden, equations.at(wald));
  if (!equations.smooth && !problem.regular()) {
    // Wald's inequalities make these thresholds keep the limits, unless a cap interferes.
    lower_levels(equations, equations.at({-std::log(alpha), -std::log(beta), 0}));
  }
  if (search.fit == Fit::closest) approach_limits(equations, point);
  const std::optional<Candidate>& chosen = search.chosen();
  if (!chosen) return std::nullopt;
  return sprt(problem, chosen->solution.thresholds.value_or(Thresholds{}));
}

}  // namespace

Solution sprt(const Problem& problem, Thresholds thresholds) {
  const Size size = listed_size(problem, thresholds);
  require_size(problem, size);
  const auto with = [&](Plan plan) {
    return Solution{.plan = std::move(plan), .thresholds = thresholds};
  };
  if (listed_to_cap(problem)) return with(sprt_looks(problem, thresholds, size.looks));
  for (double looks = std::min(listing_margin * size.looks, most_looks);;
       looks = std::min(2 * looks, most_looks)) {
    Plan plan = sprt_looks(problem, thresholds, looks);
    if (!plan.open) return with(std::move(plan));
    const std::optional<std::size_t> needed = looks_needed(problem, plan);
    if (!needed) {
      if (looks == most_looks) require_size(problem, {2 * looks, size.work, size.width});
      continue;
    }
    plan.looks.resize(*needed);
    // Only straight lines can go on past the last look listed.
    const Range inside = problem.interior();
    if (problem.independent() && inside.width() == problem.between().width())
      return with(std::move(plan));
    Problem ended = problem;
    ended.schedule = problem.schedule.ended_at(problem.schedule.n(static_cast<double>(*needed)));
    return with(sprt_looks(ended, thresholds, static_cast<double>(*needed + 1)));
  }
}

SearchResult fit_sprt(const Problem& problem, Risks limits, Fit fit, Budget& budget) {
  return fit_with_early_end(problem, limits, budget, [&](const Problem& capped) {
    return fit_at_cap(capped, limits, fit, budget);
  });
}

}  // namespace kw
