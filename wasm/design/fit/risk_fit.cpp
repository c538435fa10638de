#include "design/fit/risk_fit.hpp"

#include "numeric/roots.hpp"

namespace kw {
namespace {

/// Errors this near their limits are left as they are, on continuous data and on counts.
constexpr double smooth_miss = 9e-7;
constexpr double count_miss = 1e-3;
/// The search for the least miss ends at this one.
constexpr double closest_miss = 5e-4;
/// θ is at the peak once their logits are this near.
constexpr double peak_tolerance = 3e-3;
constexpr double logit_step = 0.2;
constexpr int peak_budget = 8;

/// From errors this near their limits, a step inside them is tried: after Broyden's method on
/// continuous data and on counts, and after bracketing.
constexpr double smooth_near = 1e-4;
constexpr double count_near = 2e-4;
constexpr double bracketed_near = 1e-3;

/// Bracketing, in the levels. The outer search is this many times less precise than the inner.
constexpr double smooth_precision = 1e-9;
constexpr double count_precision = 1e-4;
constexpr double outer_per_inner = 10;
constexpr Range first_steps{1e-3, 0.5};
constexpr double widest_tilt = 100;
constexpr int bracketing_budget = 30;

constexpr int most_lowerings = 8;
constexpr double deepest_lowering = 20;
constexpr Tolerance lowering_tolerance{.width = 1e-3, .budget = 12};
/// So that an error exactly at its limit is not taken for the root.
constexpr double under = 1e-12;

/// The random search takes this much work, or this many passes if that is more.
constexpr double random_work = 3e8;
constexpr double random_passes = 30;
constexpr int most_random_steps = 400;
/// Its scatter follows the miss up to the first number, times 1 + the second × a uniform draw.
constexpr double widest_scatter = 0.3;
constexpr double scatter_spread = 5;

/// Nested bracketing: slow but sure. Shifting weight from one level to the other lowers one error
/// and raises the other, so errors on the same side of their limits show which way both must go.
RiskPoint bracket_levels(const RiskEquations& equations, RiskPoint start) {
  const bool smooth = equations.smooth;
  const double precision = smooth ? smooth_precision : count_precision;
  const double outer_precision = outer_per_inner * precision;
  const double aim = smooth ? equations.aim : 0;
  RiskPoint best = start;
  double tilt = (start.log_multipliers[0] - start.log_multipliers[1]) / 2;
  double step = first_steps.clamp(start.distance());
  const auto rank = [&](const RiskPoint& point) {
    const bool over = !smooth && point.excess() > 0;
    return std::pair(over, smooth || over ? equations.norm(point) : point.mean_level());
  };
  const auto done = [&] { return equations.solved(best) || equations.exhausted(); };
  const auto least_excess = [&](double mean) {
    double least = infinity;
    const auto imbalance = [&](double each) {
      const RiskPoint point = equations.at({mean + each, mean - each, start.log_multipliers[2]});
      if (rank(point) < rank(best)) best = point;
      const double alpha = point.residual[0] - aim;
      const double beta = point.residual[1] - aim;
      const bool same_side = (alpha > 0) == (beta > 0);
      least = same_side ? (alpha + beta) / 2 : std::min(least, std::max(alpha, beta));
      return same_side || done() ? 0 : alpha - beta;
    };
    tilt = falling_root(imbalance, tilt, step / 2, {tilt - widest_tilt, tilt + widest_tilt},
                        {precision, bracketing_budget})
               .lo;
    step = std::clamp(std::abs(least), outer_precision, first_steps.hi);
    return done() ? 0 : least;
  };
  falling_root(least_excess, start.mean_level(), step, equations.mean_levels,
               {outer_precision, bracketing_budget});
  return best;
}

}  // namespace

/// Lowering one level can only help the other error.
RiskPoint lower_levels(const RiskEquations& equations, RiskPoint start) {
  RiskPoint best = start;
  if (start.excess() > 0) return best;
  for (int turn = 0, idle = 0; turn < most_lowerings && idle < 2 && !equations.exhausted();
       ++turn) {
    const int which = turn % 2;
    const RiskPoint from = best;
    const double level = from.log_multipliers[which];
    const auto excess = [&](double value) {
      if (value == level) return from.residual[which] - under;
      LogMultipliers log_multipliers = from.log_multipliers;
      log_multipliers[which] = value;
      const RiskPoint point = equations.at(log_multipliers);
      if (point.excess() > 0) return point.excess();
      if (value < best.log_multipliers[which]) best = point;
      return point.residual[which] - under;
    };
    if (const double slack = -from.residual[which]; slack > count_miss) {
      falling_root(excess, level, std::min(slack, 1.0), {level - deepest_lowering, level},
                   lowering_tolerance);
    }
    idle = best.residual[which] == from.residual[which] ? idle + 1 : 0;
  }
  return best;
}

RiskPoint fit_levels(const RiskEquations& equations, RiskBroyden& broyden, RiskPoint start) {
  const Search& search = equations.search;
  const bool smooth = equations.smooth;
  RiskPoint point = broyden.solve(start);
  const bool solved = equations.solved(point);
  if (solved || point.distance() < (smooth ? smooth_near : count_near)) {
    broyden.step_inside(point);
    const double miss = search.best() ? search.evaluator.miss(search.best()->errors) : infinity;
    if (solved || miss < (smooth ? smooth_miss : count_miss)) return point;
  }
  point = bracket_levels(equations, point);
  if (!smooth) return lower_levels(equations, point);
  if (point.distance() < bracketed_near) broyden.step_inside(point);
  return point;
}

RiskPoint fit_levels_and_theta(const RiskEquations& equations, RiskBroyden& broyden,
                               RiskPoint start, Range logits) {
  RiskPoint point = broyden.solve(start, logits);
  if (equations.solved(point, logits)) {
    broyden.step_inside(point);
    return point;
  }
  const auto to_peak = [&](double logit) {
    point = fit_levels(equations, broyden,
                       equations.at({point.log_multipliers[0], point.log_multipliers[1], logit}));
    return std::abs(point.residual[2]) < peak_tolerance ? 0 : point.residual[2];
  };
  falling_root(to_peak, point.log_multipliers[2], logit_step, logits,
               {peak_tolerance, peak_budget});
  return point;
}

RiskPoint approach_limits(const RiskEquations& equations, RiskPoint start) {
  const Search& search = equations.search;
  const double until = search.budget.spent() +
                       std::max(random_work, random_passes * search.evaluator.work_per_pass());
  const auto close = [&] {
    return search.closest() && search.evaluator.miss(search.closest()->errors) <= closest_miss;
  };
  Random random(1);
  RiskPoint best = start;
  for (int turn = 0; turn < most_random_steps && !close() && search.budget.spent() < until;
       ++turn) {
    LogMultipliers log_multipliers = best.log_multipliers;
    const double reach =
        std::min(best.distance(), widest_scatter) * (1 + scatter_spread * random.uniform());
    for (int which = 0; which < 2; ++which) {
      const double toward = std::clamp(best.residual[which], -1.0, 1.0);
      log_multipliers[which] += toward * random.uniform() + reach * (2 * random.uniform() - 1);
    }
    const RiskPoint next = equations.at(log_multipliers);
    if (equations.norm(next) <= equations.norm(best)) best = next;
  }
  return best;
}

}  // namespace kw
