#include "design/fit/one_theta.hpp"

#include "design/dual/induction.hpp"
#include "design/fit/risk_fit.hpp"
#include "design/size.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

constexpr Range multiplier_range{1e-30, 1e30};
constexpr double furthest_logit = 5;
/// An induction takes about as long as this many forward passes.
constexpr double passes_per_induction = 1.5;
constexpr double near_limits = 0.02;
constexpr double near_peak = 0.05;
/// Moving θ may multiply an induction's work by this, or raise it to one of the next two.
constexpr double work_growth = 8;
constexpr double cheap_on_counts = 4e6;
constexpr double cheap_if_smooth = 5e7;
/// θ's logit may always move about this far.
constexpr double least_freedom = 0.1;
/// How far the mean log multiplier may move from its first guess.
constexpr Range level_shifts{-30, 20};

Multipliers multipliers_at(const Problem& problem, const PerDecision& lambda, double logit) {
  const double theta =
      problem.theta ? *problem.theta : theta_at_logit(*problem.family, problem.between(), logit);
  return {given_mixture(problem, theta), lambda};
}

Characteristics try_multipliers(Search& search, const Multipliers& multipliers,
                                std::vector<Trial>& trials) {
  const Problem& problem = search.problem;
  const double theta = multipliers.mixture.front().theta;
  Induction induction = induct(problem, multipliers);
  round_to_units(induction.plan, problem.units);
  Characteristics oc = search.evaluator.measure(induction.plan, theta);
  search.evaluator.spend_passes(passes_per_induction);
  const double least =
      problem.family->discrete() ? oc.cost + multipliers.of(oc.errors) : induction.minimum;
  trials.push_back({multipliers, oc.cost, oc.errors, least});
  search.consider({std::move(induction.plan), theta, Bound{multipliers, least}}, oc);
  return oc;
}

}  // namespace

Range affordable_logits(const Problem& problem, const PerDecision& lambda, double start) {
  const auto size_at = [&](double logit) {
    return induction_size({problem, multipliers_at(problem, lambda, logit)});
  };
  // Continuous data need far fewer inductions than counts, so each may cost more.
  const double allowed =
      std::clamp(work_growth * size_at(start).work,
                 problem.family->discrete() ? cheap_on_counts : cheap_if_smooth, 2 * most_work);
  const auto affordable = [&](Size size) {
    return size.work <= allowed && size.looks <= most_looks;
  };
  const auto furthest = [&](double logit) {
    while (std::abs(logit - start) > least_freedom && !affordable(size_at(logit))) {
      logit += (start - logit) / 4;
    }
    return logit;
  };
  return {furthest(-furthest_logit), furthest(furthest_logit)};
}

OneThetaFit fit_one_theta(Search& search) {
  const Problem& problem = search.problem;
  const PerDecision lambda = first_multipliers(problem, search.limits).lambda;
  const LogMultipliers start{std::log(lambda[low]), std::log(lambda[high]),
                             first_logit(*problem.family, problem.between(), search.limits)};
  const auto multipliers_of = [&](const LogMultipliers& log_multipliers) {
    return multipliers_at(problem,
                          {multiplier_range.clamp(std::exp(log_multipliers[0])),
                           multiplier_range.clamp(std::exp(log_multipliers[1]))},
                          log_multipliers[2]);
  };
  require_size(problem, induction_size({problem, multipliers_of(start)}));
  std::optional<Range> logits;
  if (!problem.theta) logits = affordable_logits(problem, multipliers_of(start).lambda, start[2]);

  OneThetaFit fit;
  const double mean = (start[0] + start[1]) / 2;
  const RiskEquations equations(search,
                                [&](const LogMultipliers& log_multipliers) {
                                  return try_multipliers(search, multipliers_of(log_multipliers),
                                                         fit.trials);
                                },
                                {mean + level_shifts.lo, mean + level_shifts.hi});
  RiskBroyden broyden(equations, closing_jacobian(search.limits, 0));
  RiskPoint point = equations.at(start);
  if (!equations.smooth) {
    point = broyden.solve(point, logits);
    if (search.fit == Fit::closest) point = approach_limits(equations, point);
  } else if (logits) {
    point = fit_levels_and_theta(equations, broyden, point, *logits);
  } else {
    point = fit_levels(equations, broyden, point);
  }
  fit.near = point.distance() < near_limits && (!logits || std::abs(point.residual[2]) < near_peak);
  return fit;
}

}  // namespace kw
