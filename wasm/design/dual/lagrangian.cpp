#include "design/dual/lagrangian.hpp"

#include "model/tilt.hpp"

namespace kw {

double Lagrangian::Cost::at(double n, double sum) const {
  return weight * std::exp(std::min(ratio.at(n, sum), largest_log_ratio));
}

Lagrangian::Lagrangian(const Problem& problem, Multipliers multipliers)
    : problem(problem),
      multipliers(multipliers),
      spacing(problem.family->spacing()),
      base(problem.between().clamp(multipliers.theta)),
      evidence(problem.log_ratio()),
      log_odds(log_quotient(multipliers.lambda0, multipliers.lambda1)),
      rejecting{multipliers.lambda0, problem.family->log_ratio(problem.theta0, base)},
      accepting{multipliers.lambda1, problem.family->log_ratio(problem.theta1, base)},
      spread(problem.between()) {
  const Range range = problem.family->parameters();
  const auto add = [&](Term term) {
    // On the very edge of the range η is infinite. Just inside, the ASN is the same to rounding.
    const double theta =
        Range{range.lo + 1e-30 * problem.theta0, range.hi - 1e-16}.clamp(term.theta);
    sampling.push_back({term.weight, problem.family->log_ratio(theta, base)});
    regular = regular && problem.between().holds(theta);
    spread = {std::min(spread.lo, theta), std::max(spread.hi, theta)};
  };
  add({multipliers.theta, 1});
  for (const Term& term : problem.extra) add(term);
  negligible = regular || spacing == 0
                   ? 1e-15 / std::max({multipliers.lambda0, multipliers.lambda1, 100.0})
                   : 1e-60;
}

Range Lagrangian::affordable(double n) const {
  const Range support = problem.family->support();
  Range sums{n * support.lo, n * support.hi};
  for (const Cost* decision : {&rejecting, &accepting}) {
    const LogRatio ratio{decision->ratio.slope - sampling[0].ratio.slope,
                         decision->ratio.drift - sampling[0].ratio.drift};
    const double edge = ratio.sum_where(n, -std::log(decision->weight));
    if (ratio.slope > 0) sums.lo = std::max(sums.lo, edge - spacing);
    if (ratio.slope < 0) sums.hi = std::min(sums.hi, edge + spacing);
  }
  return sums;
}

double Lagrangian::truncation_cost(double n) const {
  return rejecting.weight * problem.family->at_least(cut(n) + spacing, n, problem.theta0) +
         accepting.weight * problem.family->at_most(cut(n), n, problem.theta1);
}

double Lagrangian::last_look() const {
  const Schedule& schedule = problem.schedule;
  if (!(problem.theta0 < multipliers.theta && multipliers.theta < problem.theta1)) {
    return schedule.look_from(infinity);
  }
  // The paper's horizon bound, sharpened: a group saves at most the stopping cost times the total
  // variation between the hypotheses, which Pinsker's inequality bounds.
  const double group = schedule.smallest_group();
  const double divergence = problem.family->divergence(problem.theta0, problem.theta1);
  const double worth = std::min(1.0, std::sqrt(group * divergence / 2)) / group;
  const double upper = -std::log(rejecting.weight * worth) / rejecting.ratio.slope;
  const double lower = -std::log(accepting.weight * worth) / accepting.ratio.slope;
  const double closing = accepting.ratio.sum_where(1, 0) - rejecting.ratio.sum_where(1, 0);
  return schedule.look_from(closing > 0 ? std::floor((upper - lower) / closing) + 2 : infinity);
}

}  // namespace kw
