#include "design/continuous/mixture_fit.hpp"

#include "design/fit/one_theta.hpp"
#include "design/fit/risk_broyden.hpp"
#include "numeric/broyden.hpp"

namespace kw {
namespace {

using Vector = Jacobian::Vector;

/// A limit that is not used up, or a side whose ASN is under the worst case, may cost this share of
/// the objective. As in an interior-point method, that keeps multipliers and weights positive. The
/// second also keeps a test from dawdling on the side that is easier to decide.
constexpr double slack_of_limit = 1e-8;
constexpr double slack_of_side = 1e-4;

/// Relative, and in a logit.
constexpr double asn_tolerance = 1e-5;
constexpr double peak_tolerance = 2e-3;

constexpr Range log_multipliers{-69, 69};
constexpr Range log_weights{-20, 20};
/// Nearer a hypothesis, plans grow long and the peak is likely to lie beyond it.
constexpr Range widest_logits{-3, 3};
/// A chain's induction has a horizon for every θ, so its θ may follow the peak past a hypothesis.
/// Beyond the first logit θ goes on in a straight line, as far as the second.
constexpr double straight_from = 1.5;
constexpr double furthest_logit = 7;
/// Of log ASN in θ's share of the way between the hypotheses. A chain's fit may start far from the
/// peak, where the true curvature is no guide.
constexpr double usual_curvature = 4;
/// The step in a logit over which the ASN's slope and curvature are taken.
constexpr double logit_step = 0.02;
constexpr int trials_per_unknown = 14;

/// The unknowns are log λ for each hypothesis, then the logits, and then with two sides the log of
/// the upper weight over the lower.
class MixtureEquations {
 public:
  MixtureEquations(DualFunction& trials, FitState start, ErrorTarget target)
      : trials_(trials),
        problem_(trials.problem),
        start_(std::move(start)),
        target_(target),
        sides_(sides_of(problem_)),
        errors_(problem_.decisions().size()),
        weighed_(start_.logits.size() == 2),
        logits_(widest_logits) {
    if (start_.logits.size() != 1 || problem_.chain() != nullptr) return;
    const Range affordable =
        affordable_logits(problem_, start_.multipliers.lambda, start_.logits[0]);
    logits_ = {widest_logits.clamp(affordable.lo), widest_logits.clamp(affordable.hi)};
  }

  MixtureFit solve() {
    Vector x;
    Equations equations{[this](const Vector& at) { return residuals(at); }};
    const auto add = [&](double value, double tolerance, Range limits) {
      x.push_back(limits.clamp(value));
      equations.tolerances.push_back(std::max(tolerance, target_.tolerance));
      equations.limits.push_back(limits);
    };
    const auto& [mixture, lambda] = start_.multipliers;
    for (std::size_t k = 0; k < errors_; ++k) add(std::log(lambda[k]), 0, log_multipliers);
    for (std::size_t j = 0; j < start_.logits.size(); ++j)
      add(start_.logits[j], peak_tolerance, logits_on(j));
    if (weighed_) add(std::log(mixture[1].weight / mixture[0].weight), asn_tolerance, log_weights);

    BroydenResult result =
        broyden(equations, x, start_.jacobian, trials_per_unknown * static_cast<int>(x.size()));
    FitState end = state_at(result.x);
    end.jacobian = std::move(result.jacobian);
    return {std::move(end), result.solved, std::move(result.solved && last_ ? last_ : cheapest_)};
  }

 private:
  [[nodiscard]] Range logits_on(std::size_t side) const {
    if (problem_.chain() == nullptr) return logits_;
    return {side == 0 ? -furthest_logit : -2 * straight_from,
            side + 1 == sides_.size() ? furthest_logit : 2 * straight_from};
  }

  [[nodiscard]] double theta_on(std::size_t side, double logit) const {
    if (problem_.chain() == nullptr) return theta_at_logit(*problem_.family, sides_[side], logit);
    const double curved = std::clamp(logit, -straight_from, straight_from);
    const double share = logistic(curved) + (logit - curved) * share_per_logit(curved);
    return sides_[side].lo + share * sides_[side].width();
  }

  [[nodiscard]] FitState state_at(const Vector& x) const {
    FitState state{start_.multipliers, start_.logits};
    auto& [mixture, lambda] = state.multipliers;
    for (std::size_t k = 0; k < errors_; ++k) lambda[k] = std::exp(x[k]);
    for (std::size_t j = 0; j < state.logits.size(); ++j) {
      state.logits[j] = x[errors_ + j];
      mixture[j].theta = theta_on(j, state.logits[j]);
      if (weighed_) mixture[j].weight = logistic(j == 0 ? -x.back() : x.back());
    }
    return state;
  }

  std::optional<Vector> residuals(const Vector& x) {
    const FitState state = state_at(x);
    const auto& [mixture, lambda] = state.multipliers;
    std::vector<double> beside;
    for (std::size_t j = 0; j < state.logits.size(); ++j) {
      for (const double step : {-logit_step, logit_step}) {
        beside.push_back(theta_on(j, state.logits[j] + step));
      }
    }
    last_ = trials_.at(state.multipliers, beside);
    if (!last_) return std::nullopt;
    const std::vector<double>& asn = last_->asn;

    Vector found;
    for (const Action right : problem_.decisions()) {
      const double slack = slack_of_limit * last_->cost / lambda[right];
      found.push_back(safe_log((last_->errors[right] + slack) / trials_.limits[right]) -
                      target_.aim);
    }
    for (std::size_t j = 0; j < state.logits.size(); ++j) {
      const std::size_t before = mixture.size() + 2 * j;
      found.push_back(to_peak(j, state.logits[j], asn[before], asn[j], asn[before + 1]));
    }
    const auto level = [&](std::size_t j) {
      return safe_log(asn[j]) + std::log1p(slack_of_side / state.multipliers.mixture[j].weight);
    };
    if (weighed_) found.push_back(level(1) - level(0));

    if (trials_.evaluator.load(last_->errors) > 1) last_.reset();
    if (last_ && (!cheapest_ || last_->cost < cheapest_->cost)) cheapest_ = last_;
    return found;
  }

  /// Newton's step in the logit, with a floor under the curvature, and within the limits.
  [[nodiscard]] double to_peak(std::size_t side, double logit, double before, double here,
                               double after) const {
    const double least = least_curvature * here * std::pow(share_per_logit(logit), 2);
    const double slope = (after - before) / (2 * logit_step);
    const double curvature = (2 * here - before - after) / (logit_step * logit_step);
    const double per_logit = share_per_logit(std::clamp(logit, -straight_from, straight_from));
    const double step = problem_.chain() == nullptr
                            ? slope / std::max({curvature, least, tiny})
                            : slope / (usual_curvature * here * per_logit * per_logit);
    return logits_on(side).clamp(logit + step) - logit;
  }

  DualFunction& trials_;
  const Problem& problem_;
  FitState start_;
  ErrorTarget target_;
  std::vector<Range> sides_;
  std::size_t errors_;
  bool weighed_;
  Range logits_;
  // Of the plans that keep the limits.
  std::optional<DualPoint> last_;
  std::optional<DualPoint> cheapest_;
};

}  // namespace

FitState first_state(const Problem& problem, Risks limits) {
  FitState state{first_multipliers(problem, limits)};
  const Family& family = *problem.family;
  const std::vector<Range> sides = sides_of(problem);
  for (std::size_t j = 0; j < sides.size() && !problem.theta; ++j) {
    const double theta = state.multipliers.mixture[j].theta;
    state.logits.push_back(log_quotient(family.log_ratio(theta, sides[j].lo).slope,
                                        family.log_ratio(sides[j].hi, theta).slope));
  }
  if (state.logits.size() == 1) state.jacobian = closing_jacobian(limits, 0);
  return state;
}

MixtureFit fit_mixture(DualFunction& trials, FitState start, ErrorTarget target) {
  return MixtureEquations(trials, std::move(start), target).solve();
}

}  // namespace kw
