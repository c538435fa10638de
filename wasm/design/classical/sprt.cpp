#include "design/classical/sprt.hpp"

#include <numbers>

#include "design/search/risk_fit.hpp"
#include "design/size.hpp"
#include "plan/reach.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// Without drift, the share of runs left in a band of width w falls as exp(−π² variance / 2w²).
/// This is the size at which it is exp(−depth); the overshoot widens the band.
Size sprt_size(const Problem& problem, Thresholds thresholds, double depth) {
  const Family& family = *problem.family;
  const Schedule& schedule = problem.schedule;
  const double theta = problem.indifferent();
  const double variance = schedule.group * family.variance(theta);
  const double width = (thresholds.log_b - thresholds.log_a) / problem.log_ratio().slope;
  const double band = width + 1.2 * std::sqrt(variance) + 0.7 * family.tail_scale(theta);
  const double looks =
      2 + std::ceil(2 * depth * band * band / (std::numbers::pi * std::numbers::pi * variance));
  const double last = std::min(looks, schedule.look_from(infinity));
  const double likely = family.likely_sums({theta, theta}, schedule.n(last), 1e-30).width();
  return plan_size(problem, last + 1, std::min(width, likely));
}

/// The first `count` looks. Runs may be left undecided at the last, unless it is the cap.
Plan sprt_looks(const Problem& problem, Thresholds thresholds, double count) {
  const LogRatio evidence = problem.log_ratio();
  const double spacing = problem.family->spacing();
  Plan plan{problem, {}, true};
  plan.looks.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < static_cast<int>(count); ++i) {
    const double n = problem.schedule.n(i);
    if (n == problem.schedule.cap || thresholds.log_a == thresholds.log_b) {
      const double cut =
          count_below(evidence.sum_where(n, (thresholds.log_a + thresholds.log_b) / 2), spacing);
      plan.looks.push_back({n, cut, cut + spacing});
      break;
    }
    plan.looks.push_back(
        {n, count_below(evidence.sum_where(n, thresholds.log_a), spacing),
         count_at_most(evidence.sum_where(n, thresholds.log_b), spacing) + spacing});
  }
  round_to_units(plan, problem.units);
  tighten(plan);
  return plan;
}

constexpr double listed_depth = 34;

}  // namespace

Solution sprt(const Problem& problem, Thresholds thresholds) {
  Size size = sprt_size(problem, thresholds, listed_depth);
  require_size(problem, size);
  if (problem.schedule.capped()) {
    size.looks = problem.schedule.look_from(infinity) + 1;
    require_size(problem, size);
    return {.plan = sprt_looks(problem, thresholds, size.looks), .thresholds = thresholds};
  }
  for (double looks = std::min(1.2 * size.looks, most_looks);;
       looks = std::min(2 * looks, most_looks)) {
    Plan plan = sprt_looks(problem, thresholds, looks);
    if (!plan.open) return {.plan = std::move(plan), .thresholds = thresholds};
    // Runs last longest where the ratio has no drift. Under other θ up to twice as many may be
    // left.
    constexpr double left_at_most = 4e-15;
    const Outcome outcome =
        evaluate(plan, everything_at(plan.indifferent()), {1e-24, problem.fineness});
    if (outcome.undecided > left_at_most) {
      if (looks == most_looks) require_size(problem, {2 * looks, size.work});
      continue;
    }
    for (double left = outcome.stopping.back(); left < left_at_most && plan.looks.size() > 2;) {
      plan.looks.pop_back();
      left += outcome.stopping[plan.looks.size() - 1];
    }
    return {.plan = std::move(plan), .thresholds = thresholds};
  }
}

std::optional<Solution> fit_sprt(const Problem& problem, Risks limits, Fit fit,
                                 const Progress& progress) {
  // Tighter thresholds lower the ASN at every θ. It is cheapest to watch at a hypothesis.
  Problem watched = problem;
  watched.theta = problem.theta0;
  Search search(watched, limits, fit, progress);
  const Knobs wald{std::log((1 - limits.beta) / limits.alpha),
                   std::log((1 - limits.alpha) / limits.beta), 0};
  Size size = sprt_size(problem, {-wald[1], wald[0]}, listed_depth);
  if (problem.schedule.capped()) size.looks = problem.schedule.look_from(infinity) + 1;
  require_size(problem, size);

  const auto trial = [&](const Knobs& knobs) {
    const Thresholds thresholds{-knobs[1], std::max(knobs[0], -knobs[1])};
    const double looks = problem.schedule.capped()
                             ? size.looks
                             : 1.2 * sprt_size(problem, thresholds, listed_depth).looks + 20;
    Solution solution{.plan = sprt_looks(problem, thresholds, std::min(looks, most_looks)),
                      .thresholds = thresholds};
    Figures figures = search.measure(solution.plan, problem.theta0);
    search.consider(solution, figures);
    return figures;
  };
  const double scale = (wald[0] + wald[1]) / 2;
  RiskFit risk_fit(search, trial, wald, {0, scale + (problem.schedule.capped() ? 40 : 3)},
                   {{{-1, limits.beta, 0}, {limits.alpha, -1, 0}, {0, 0, -1}}});
  risk_fit.solve();
  if (search.fit == Fit::closest) risk_fit.approach();
  const std::optional<Candidate>& chosen = search.chosen();
  if (!chosen) return std::nullopt;
  return sprt(problem, chosen->solution.thresholds.value_or(Thresholds{}));
}

}  // namespace kw
