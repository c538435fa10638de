#include "design/fit/risk_broyden.hpp"

#include "design/fit/first_multipliers.hpp"

namespace kw {
namespace {

constexpr int most_steps = 40;
/// The longest step in a level. One in θ's logit counts three times.
constexpr double longest_step = 2;
/// While the errors are further off than this, the ASN's peak says little about where θ belongs.
constexpr double errors_near = 0.4;
/// A step that leaves more than this share of the norm is a stall.
constexpr double stalling_ratio = 0.9;
/// The stalls allowed on continuous data. Counts get fewer, and one once the norm is this small.
constexpr int smooth_stalls = 7;
constexpr int stalls_per_measurement = 3;
constexpr double among_jumps = 0.02;
constexpr double trust_after_failure = 0.7;
constexpr double least_determinant = 1e-12;
/// The steps of a difference quotient follow the residuals, within these.
constexpr Range difference_steps{1e-3, 0.05};
constexpr int most_steps_inside = 8;

std::array<double, 3> difference(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

}  // namespace

Jacobian closing_jacobian(Risks limits, double pull) {
  const double a = risk_level(limits[low]);
  const double b = risk_level(limits[high]);
  return {{-1 - 0.8 * a, a, pull + 0.7 * a},
          {b, -1 - 0.8 * b, -pull - 0.7 * b},
          {2 * a, -2 * b, -1.25 - 0.8 * pull}};
}

Jacobian::Vector RiskBroyden::step_from(const RiskPoint& from, double aim, bool with_theta) const {
  const auto restricted = [&](Jacobian matrix) {
    if (!with_theta) matrix[2] = {0, 0, -1};
    return matrix;
  };
  // The true determinant is negative. An estimate that is not has been spoilt by jumps.
  const bool plausible = restricted(jacobian_).determinant() < -least_determinant;
  const std::array wanted{aim - from.residual[0], aim - from.residual[1],
                          with_theta ? -from.residual[2] : 0};
  return restricted(plausible ? jacobian_ : expected_).solve(wanted);
}

void RiskBroyden::measure_jacobian(const RiskPoint& at, bool with_theta) {
  const double step = difference_steps.clamp(at.distance());
  for (int column = 0; column < (with_theta ? 3 : 2); ++column) {
    LogMultipliers log_multipliers = at.log_multipliers;
    log_multipliers[column] += step;
    const auto change = difference(equations_.at(log_multipliers).residual, at.residual);
    for (int row = 0; row < 3; ++row) jacobian_[row][column] = change[row] / step;
  }
}

RiskPoint RiskBroyden::solve(RiskPoint start, std::optional<Range> logits) {
  RiskPoint here = start;
  double trust = longest_step;
  int stalls = 0;
  for (int turn = 0; turn < most_steps && !equations_.solved(here, logits); ++turn) {
    const double logit = here.log_multipliers[2];
    const std::optional<Range> free = here.distance() < errors_near ? logits : std::nullopt;
    const bool with_theta = free && free->clamp(logit + here.residual[2]) != logit;
    const Jacobian::Vector step = step_from(here, equations_.aim, with_theta);
    const double length = std::max({std::abs(step[0]), std::abs(step[1]), 3 * std::abs(step[2])});
    LogMultipliers log_multipliers = here.log_multipliers;
    for (int i = 0; i < 3; ++i) log_multipliers[i] += step[i] * std::min(1.0, trust / length);
    if (logits) log_multipliers[2] = logits->clamp(log_multipliers[2]);
    const RiskPoint next = equations_.at(log_multipliers);
    jacobian_.update(difference(next.log_multipliers, here.log_multipliers),
                     difference(next.residual, here.residual));
    const double ratio = equations_.norm(next, free) / equations_.norm(here, free);
    if (ratio < 1) here = next;
    trust = ratio < 1 ? std::min(2 * trust, longest_step)
                      : std::min(trust, length) * trust_after_failure;
    if (ratio < stalling_ratio) continue;
    // On counts a stall means that the jumps of the errors have been reached.
    const int most_stalls = equations_.smooth                             ? smooth_stalls
                            : equations_.norm(here, logits) > among_jumps ? stalls_per_measurement
                                                                          : 1;
    if (++stalls > most_stalls) break;
    if (equations_.smooth && stalls % stalls_per_measurement == 0)
      measure_jacobian(here, with_theta);
  }
  return here;
}

void RiskBroyden::step_inside(const RiskPoint& from) const {
  double margin = std::max(from.distance(), -equations_.aim);
  for (int turn = 0; turn < most_steps_inside && !equations_.search.chosen(); ++turn, margin *= 2) {
    const Jacobian::Vector step = step_from(from, -margin, false);
    (void)equations_.at({from.log_multipliers[0] + step[0], from.log_multipliers[1] + step[1],
                         from.log_multipliers[2]});
  }
}

}  // namespace kw
