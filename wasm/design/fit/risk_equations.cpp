#include "design/fit/risk_equations.hpp"

#include "design/fit/first_multipliers.hpp"

namespace kw {
namespace {

constexpr double count_aim = -3e-5;
constexpr double count_tolerance = 2.9e-5;

/// Polishing may take this many passes, or this much work if that is more.
constexpr double polishing_passes = 300;
constexpr double polishing_work = 1e9;

/// A θ that is this near the peak, in its logit, costs only in the second order.
constexpr double near_peak = 0.03;
/// In the norm: of the square of that distance, and of its part beyond `near_peak`.
constexpr double near_weight = 0.1;
constexpr double far_weight = 3;

/// An error counts as at least this share of its limit.
constexpr double least_ratio = 1e-12;

}  // namespace

RiskEquations::RiskEquations(Search& search, Trial trial, Range mean_levels)
    : search(search),
      mean_levels(mean_levels),
      smooth(!search.problem.family->discrete()),
      aim(smooth                       ? smooth_aim
          : search.fit == Fit::closest ? 0
                                       : count_aim),
      trial_(std::move(trial)),
      tolerance_(smooth ? smooth_tolerance : count_tolerance),
      spent_before_(search.budget.spent()) {}

RiskPoint RiskEquations::at(LogMultipliers log_multipliers) const {
  const double mean = (log_multipliers[0] + log_multipliers[1]) / 2;
  const double back = mean_levels.clamp(mean) - mean;
  log_multipliers = {log_multipliers[0] + back, log_multipliers[1] + back, log_multipliers[2]};
  const Characteristics oc = trial_(log_multipliers);

  // Newton's step to the peak in η, with a floor under the curvature, and then in the logit.
  const double span = search.problem.log_ratio().slope;
  const Outcome& asn = oc.at_theta;
  const double to_peak =
      asn.slope / std::max(-asn.curvature, least_curvature * asn.asn / (span * span));
  const double peak = asn.slope == 0 ? 0 : to_peak / (span * share_per_logit(log_multipliers[2]));

  const auto excess = [&](Action right) {
    return std::log(std::max(oc.errors[right] / search.limits[right], least_ratio));
  };
  if (!search.problem.theta_middle) return {log_multipliers, {excess(low), excess(high), peak}};
  return {log_multipliers, {excess(middle), std::max(excess(low), excess(high)), peak}};
}

double RiskEquations::norm(const RiskPoint& point, std::optional<Range> logits) const {
  const auto [alpha, beta, peak] = point.residual;
  const double shift =
      logits ? logits->clamp(point.log_multipliers[2] + peak) - point.log_multipliers[2] : 0;
  return std::max(
      {std::abs(alpha - aim), std::abs(beta - aim),
       near_weight * shift * shift + far_weight * std::max(std::abs(shift) - near_peak, 0.0)});
}

bool RiskEquations::exhausted() const {
  return search.chosen() &&
         search.budget.spent() - spent_before_ >
             std::max(polishing_passes * search.evaluator.work_per_pass(), polishing_work);
}

}  // namespace kw
