#include "design/search/mixture_fit.hpp"

#include "design/dual/induction.hpp"
#include "design/judge.hpp"
#include "design/search/one_theta.hpp"
#include "design/search/risk_broyden.hpp"
#include "numeric/broyden.hpp"
#include "numeric/roots.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

using Vector = Jacobian::Vector;

/// A limit that is not used up, or a θ whose ASN is under the worst case, may cost this share of
/// the objective. As in an interior-point method, that keeps multipliers and weights positive.
constexpr double slack_of_limit = 1e-8;
constexpr double slack_of_theta = 2e-6;

struct Tolerances {
  double error;
  double asn;
  double peak;
};
constexpr Tolerances fine{smooth_tolerance, 1e-5, 2e-3};
constexpr Tolerances rough{1e-3, 1e-3, 3e-3};

constexpr Range log_multipliers{-69, 69};
constexpr Range log_weights{-20, 20};
constexpr Range two_sided_logits{-2.5, 2.5};
/// The step in a logit over which the ASN's slope and curvature are taken.
constexpr double logit_step = 0.02;
/// The relative error of a least Lagrangian.
constexpr double quadrature_error = 1e-7;
/// An induction and a forward pass, in forward passes.
constexpr double passes_per_trial = 3;
constexpr int trials_per_unknown = 25;

/// The equations of fit_mixture. The unknowns are log λ for each hypothesis, the log of each later
/// weight over the first, and the logits. It remembers the best of the plans and bounds that it
/// met.
class MixtureEquations {
 public:
  MixtureEquations(const Problem& problem, Risks limits, Budget& budget, FitState start,
                   FitGoal goal)
      : problem_(problem),
        limits_(limits),
        budget_(budget),
        judge_(problem, limits, budget),
        goal_(goal),
        sides_(sides_of(problem)),
        errors_(problem.decisions().size()),
        weights_(problem.theta ? 0 : start.prices.mixture.size() - 1),
        met_{.state = std::move(start), .bound = {{}, -infinity}} {}

  MixtureFit solve() {
    const Vector start = unknowns();
    const Equations all = equations(start.size(), smooth_aim);
    BroydenResult result = broyden(all, start, met_.state.jacobian, trials_for(all));
    const bool done = goal_.rough || (result.solved && last_keeps_);
    if (!done && !beyond_ceiling()) keep_limits(result.x);
    met_.solved = result.solved;
    if (result.x != last_ && !beyond_ceiling()) residuals(result.x, smooth_aim);
    if (met_.solved && last_keeps_ && done) met_.keeping = met_.plan;
    met_.state = state_at(result.x);
    met_.state.jacobian = std::move(result.jacobian);
    return std::move(met_);
  }

 private:
  static int trials_for(const Equations& equations) {
    return trials_per_unknown * static_cast<int>(equations.limits.size());
  }

  [[nodiscard]] bool beyond_ceiling() const { return met_.bound.at(limits_) > goal_.ceiling; }

  [[nodiscard]] Vector unknowns() const {
    const auto& [mixture, lambda] = met_.state.prices;
    Vector x;
    for (std::size_t k = 0; k < errors_; ++k)
      x.push_back(log_multipliers.clamp(std::log(lambda[k])));
    for (std::size_t j = 1; j <= weights_; ++j) {
      x.push_back(std::log(mixture[j].weight / mixture[0].weight));
    }
    x.insert(x.end(), met_.state.logits.begin(), met_.state.logits.end());
    return x;
  }

  [[nodiscard]] FitState state_at(const Vector& x) const {
    FitState state{met_.state.prices, {x.begin() + errors_ + weights_, x.end()}};
    auto& [mixture, lambda] = state.prices;
    for (std::size_t k = 0; k < errors_; ++k) lambda[k] = std::exp(x[k]);
    double total = mixture[0].weight = 1;
    for (std::size_t j = 1; j <= weights_; ++j) {
      total += mixture[j].weight = std::exp(x[errors_ + j - 1]);
    }
    for (std::size_t j = 0; j <= weights_; ++j) mixture[j].weight /= total;
    for (std::size_t j = 0; j < state.logits.size(); ++j) {
      mixture[j].theta = theta_at_logit(*problem_.family, sides_[j], state.logits[j]);
    }
    return state;
  }

  /// The first `count` equations, in as many unknowns. The others stay as they are in `held`.
  Equations equations(std::size_t count, double aim, const Vector& held = {}) {
    const FitState& start = met_.state;
    if (!start.logits.empty() && !problem_.theta_middle && held.empty()) {
      logits_ = affordable_logits(problem_, start.prices.lambda, start.logits[0]);
    }
    Equations equations{[this, count, aim, held](Vector x) {
      if (!held.empty()) x.insert(x.end(), held.begin() + count, held.end());
      std::optional<Vector> found = residuals(x, aim);
      if (found) found->resize(count);
      return found;
    }};
    const Tolerances& tolerances = goal_.rough ? rough : fine;
    const auto add = [&](std::size_t more, double tolerance, Range limits) {
      const std::size_t size = std::min(equations.limits.size() + more, count);
      equations.tolerances.resize(size, tolerance);
      equations.limits.resize(size, limits);
    };
    add(errors_, std::max(tolerances.error, -aim / 2), log_multipliers);
    add(weights_, tolerances.asn, log_weights);
    add(start.logits.size(), tolerances.peak, logits_);
    return equations;
  }

  /// Where the errors jump or are noisy, a wider target further under the limits can still be hit.
  void keep_limits(Vector x) {
    for (const double aim : {smooth_aim, -2e-5, -1e-3, -0.03}) {
      const Equations errors_only = equations(errors_, aim, x);
      const BroydenResult result =
          broyden(errors_only, {x.begin(), x.begin() + errors_}, {}, trials_for(errors_only));
      std::copy(result.x.begin(), result.x.end(), x.begin());
      if (beyond_ceiling() || (met_.keeping && (result.solved || aim < smooth_aim))) return;
    }
    // If no plan exists, far larger multipliers show it by the bound.
    for (int turn = 0; turn < 4 && !met_.keeping && !beyond_ceiling(); ++turn) {
      for (std::size_t k = 0; k < errors_; ++k) x[k] = log_multipliers.clamp(x[k] + 3);
      residuals(x, smooth_aim);
    }
  }

  /// The mixture's ASNs, then two beside each θ that moves, and then the errors.
  [[nodiscard]] std::vector<Outcome> measure(const Plan& plan, const FitState& state) const {
    const Lagrangian costs(problem_, state.prices);
    std::vector<Query> queries{{.theta = costs.base}};
    for (const Term& term : state.prices.mixture)
      queries.push_back({.theta = term.theta, .asn = true});
    for (std::size_t j = 0; j < state.logits.size(); ++j) {
      for (const double step : {-logit_step, logit_step}) {
        const double theta = theta_at_logit(*problem_.family, sides_[j], state.logits[j] + step);
        queries.push_back({.theta = theta, .asn = true});
      }
    }
    for (const Action right : problem_.decisions()) queries.push_back(error_under(plan, right));
    std::vector<Outcome> outcomes = evaluate(plan, queries, judge_.accuracy());
    outcomes.erase(outcomes.begin());
    return outcomes;
  }

  std::optional<Vector> residuals(const Vector& x, double aim) {
    const FitState state = state_at(x);
    const std::vector<Term>& mixture = state.prices.mixture;
    const PerDecision& lambda = state.prices.lambda;
    Induction induction = induct(problem_, state.prices);
    const double work = passes_per_trial * pass_work(induction.plan, problem_.indifferent());
    budget_.expect(4 * static_cast<double>(x.size()) * work);
    budget_.spend(work);
    met_.bound = Bound(higher_bound(met_.bound, {state.prices, induction.minimum}, limits_));
    if (beyond_ceiling()) return std::nullopt;
    round_to_units(induction.plan, problem_.units);
    const std::vector<Outcome> outcomes = measure(induction.plan, state);

    double cost = 0;
    for (std::size_t j = 0; j < mixture.size(); ++j) {
      const double asn = outcomes[j].asn;
      cost = problem_.theta ? cost + mixture[j].weight * asn : std::max(cost, asn);
    }
    Vector found;
    Risks errors{};
    for (const Action right : problem_.decisions()) {
      errors[right] = outcomes[outcomes.size() - errors_ + right].error(right);
      const double slack = slack_of_limit * cost / lambda[right];
      found.push_back(safe_log((errors[right] + slack) / limits_[right]) - aim);
    }
    const auto level = [&](std::size_t j) {
      return safe_log(outcomes[j].asn) + std::log1p(slack_of_theta / mixture[j].weight);
    };
    for (std::size_t j = 1; j <= weights_; ++j) found.push_back(level(j) - level(0));
    for (std::size_t j = 0; j < state.logits.size(); ++j) {
      const Outcome* beside = &outcomes[mixture.size() + 2 * j];
      found.push_back(to_peak(state.logits[j], beside[0].asn, outcomes[j].asn, beside[1].asn));
    }
    remember(x, std::move(induction.plan), cost, errors);
    return found;
  }

  static double safe_log(double x) { return std::log(std::max(x, 1e-300)); }

  /// Newton's step in the logit, with a floor under the curvature, and within the limits.
  [[nodiscard]] double to_peak(double logit, double before, double here, double after) const {
    const double share = std::clamp(1 / (1 + std::exp(-logit)), 0.05, 0.95);
    const double least_curvature = 0.3 * here * std::pow(share * (1 - share), 2);
    const double slope = (after - before) / (2 * logit_step);
    const double curvature = (2 * here - before - after) / (logit_step * logit_step);
    const double step = slope / std::max({curvature, least_curvature, 1e-300});
    return logits_.clamp(logit + step) - logit;
  }

  void remember(const Vector& x, Plan plan, double cost, Risks errors) {
    last_ = x;
    last_keeps_ = goal_.rough ? judge_.load(errors) <= 1 : judge_.keeps(plan, errors);
    if (last_keeps_ && cost < met_.kept_cost) {
      met_.keeping = plan;
      met_.kept_cost = cost;
    }
    met_.plan = std::move(plan);
    met_.cost = cost;
  }

  const Problem& problem_;
  Risks limits_;
  Budget& budget_;
  Judge judge_;
  FitGoal goal_;
  std::vector<Range> sides_;
  std::size_t errors_;
  std::size_t weights_;
  Range logits_ = two_sided_logits;
  MixtureFit met_;
  Vector last_;
  bool last_keeps_ = false;
};

}  // namespace

FitState first_state(const Problem& problem, Risks limits) {
  FitState state{first_prices(problem, limits)};
  const Family& family = *problem.family;
  const std::vector<Range> sides = sides_of(problem);
  for (std::size_t j = 0; j < sides.size() && !problem.theta; ++j) {
    const double theta = state.prices.mixture[j].theta;
    state.logits.push_back(log_quotient(family.log_ratio(theta, sides[j].lo).slope,
                                        family.log_ratio(sides[j].hi, theta).slope));
  }
  if (!problem.theta && !problem.theta_middle) state.jacobian = closing_jacobian(limits, 0);
  return state;
}

double largest_objective(const Problem& problem) {
  constexpr double margin = 1.001;  // for the quadrature
  return margin * problem.total_weight() *
         (problem.timed ? problem.max_time : problem.schedule.cap);
}

MixtureFit fit_mixture(const Problem& problem, Risks limits, Budget& budget, FitState start,
                       FitGoal goal) {
  return MixtureEquations(problem, limits, budget, std::move(start), goal).solve();
}

FitState with_theta(const Problem& problem, Budget& budget, FitState state, double theta,
                    double level) {
  const auto prices_at = [&](double log_weight) {
    Prices prices = state.prices;
    for (Term& term : prices.mixture) term.weight *= 1 - std::exp(log_weight);
    prices.mixture.push_back({theta, std::exp(log_weight)});
    return prices;
  };
  const auto excess = [&](double log_weight) {
    const Plan plan = induct(problem, prices_at(log_weight)).plan;
    budget.spend(passes_per_trial * pass_work(plan, problem.indifferent()));
    return evaluate(plan, {.theta = theta, .asn = true}, {1e-18, problem.fineness}).asn / level - 1;
  };
  const Range weights{std::log(slack_of_theta), std::log(0.5)};
  return {prices_at(falling_root(excess, -4, 1.5, weights, {0.3, 5}).lo)};
}

const Bound& higher_bound(const Bound& first, const Bound& second, Risks limits) {
  const auto sure = [&](const Bound& bound) {
    return bound.at(limits) - quadrature_error * bound.prices.of(limits);
  };
  return sure(second) > sure(first) ? second : first;
}

}  // namespace kw
