#include "design/dual/lagrangian.hpp"

#include "model/tilt.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

/// The absolute error in the Lagrangian that dropping one chance may cause.
constexpr double negligible_cost = 1e-15;
/// A chance that is dropped may have cost this much, or a multiplier if that is more.
constexpr double least_weighted_ratio = 100;
/// For time on test: a share of the mean life, and a budget for Brent's method.
constexpr double time_tolerance = 1e-12;
constexpr int steps_to_lowest = 40;

double base_of(const Problem& problem, const Multipliers& multipliers) {
  if (problem.theta_middle) return *problem.theta_middle;
  return problem.between().clamp(multipliers.mixture.front().theta);
}

}  // namespace

double Lagrangian::Cost::at(double n, double sum) const {
  if (ratio.slope == 0) return weight;
  const double log_ratio =
      chain == nullptr ? ratio.at(n, sum) : chain->log_likelihood_ratio({n, sum}, theta, base);
  return weight * std::exp(std::min(log_ratio, largest_log_ratio));
}

double Lagrangian::sum_where(double n, const Cost& cost, const Cost& other, double level) {
  if (cost.chain != nullptr) return cost.chain->sum_where(n, cost.theta, other.theta, level);
  const LogRatio relative{cost.ratio.slope - other.ratio.slope,
                          cost.ratio.drift - other.ratio.drift};
  return relative.sum_where(n, level);
}

Lagrangian::Lagrangian(const Problem& problem, const Multipliers& multipliers)
    : problem(problem),
      base(base_of(problem, multipliers)),
      spread(problem.between()),
      evidence_(problem.log_ratio()),
      log_odds_(log_quotient(multipliers.lambda[low], multipliers.lambda[high])) {
  const auto cost = [&](double theta, double weight) {
    return Cost{theta, weight, problem.family->log_ratio(theta, base), problem.chain(), base};
  };
  double largest_lambda = least_weighted_ratio;
  for (const Action right : problem.decisions()) {
    errors[right] = cost(problem.theta_for(right), multipliers.lambda[right]);
    largest_lambda = std::max(largest_lambda, multipliers.lambda[right]);
    for (const Action decision : problem.decisions()) {
      if (decision != right) charges[decision].push_back(errors[right]);
    }
  }
  negligible = negligible_cost / largest_lambda;

  for (const auto& [theta, weight] : multipliers.mixture) {
    sampling.push_back(cost(theta, problem.timed ? weight * theta : weight));
    if (problem.timed) charges[low].push_back(sampling.back());
    spread = {std::min(spread.lo, theta), std::max(spread.hi, theta)};
  }
  one_interval = !problem.theta_middle && problem.early == any_decision &&
                 spread.lo == problem.theta0 && spread.hi == problem.theta1;
}

double Lagrangian::deciding(Action decision, double n, double sum) const {
  double total = 0;
  for (const Cost& charge : charges[decision]) total += charge.at(n, sum);
  return total;
}

double Lagrangian::balance(double n, Action lower, Action upper) const {
  if (lower == low && upper == high && problem.chain() == nullptr) {
    return evidence_.sum_where(n, log_odds_);
  }
  return sum_where(n, errors[upper], errors[lower],
                   log_quotient(errors[lower].weight, errors[upper].weight));
}

/// The cheapest decision is for the hypothesis under which an error costs most.
Look Lagrangian::cheapest(double n, Actions allowed) const {
  const bool inner = problem.theta_middle && allowed.has(middle);
  if (!allowed.has(low) || !allowed.has(high)) {
    return {n, inner ? middle : allowed.has(low) ? low : high};
  }
  if (problem.timed) return cheapest_on_test(n);
  Look look(n, balance(n), balance(n));
  if (inner) look.paint({balance(n, low, middle), balance(n, middle, high), middle});
  return look;
}

/// The log of (deciding low ÷ deciding high) is convex in the time. It is positive at the balance,
/// and before that it is negative on one interval at most.
Look Lagrangian::cheapest_on_test(double n) const {
  const auto excess = [&](double time) {
    return std::log(std::max(deciding(low, n, time), tiny) /
                    std::max(deciding(high, n, time), tiny));
  };
  const Range times{0, std::max(balance(n), 0.0)};
  const bool rising = spread.lo == problem.theta0;
  const double lowest = rising ? 0 : minimise(excess, times, steps_to_lowest).at;
  Look look(n, high);
  if (!(excess(lowest) < 0)) return look;
  const Tolerance tolerance{.width = time_tolerance * base};
  const auto root_toward = [&](double end) {
    if (excess(end) <= 0) return end;
    const Range bracket{std::min(end, lowest), std::max(end, lowest)};
    return narrow_root(excess, bracket, excess(bracket.lo), excess(bracket.hi), tolerance).lo;
  };
  const double from = root_toward(0);
  look.paint({from > 0 ? from : -infinity, root_toward(times.hi), low});
  return look;
}

Range Lagrangian::affordable(double n, Actions allowed) const {
  const Range support = problem.family->support();
  Range sums{n * support.lo, std::min(n * support.hi, problem.max_time)};
  if (problem.chain() != nullptr) sums = problem.chain()->distinct_sums(n);
  for (const Action decision : {low, high}) {
    if (!allowed.has(decision)) continue;
    const double outward = decision == low ? -1 : 1;
    const auto parts = static_cast<double>(charges[decision].size());
    for (const Cost& step : sampling) {
      // How far out each part of the decision's cost falls below its share of the step's.
      double furthest = -infinity;
      for (const Cost& charge : charges[decision]) {
        const bool falls = outward * (charge.ratio.slope - step.ratio.slope) < 0;
        const double level = log_quotient(step.weight, parts * charge.weight);
        furthest =
            std::max(furthest, falls ? outward * sum_where(n, charge, step, level) : infinity);
      }
      if (decision == low) sums.lo = std::max(sums.lo, -furthest);
      if (decision == high) sums.hi = std::min(sums.hi, furthest);
    }
  }
  return sums;
}

}  // namespace kw
