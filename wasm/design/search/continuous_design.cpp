#include "design/search/continuous_design.hpp"

#include "design/classical/fixed.hpp"
#include "design/search/mixture_fit.hpp"
#include "design/search/one_theta.hpp"
#include "design/search/smooth_placing.hpp"
#include "design/size.hpp"
#include "plan/reach.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// The search ends once the plan is within this share of the bound.
constexpr double closed_gap = 2e-5;
constexpr int most_added_thetas = 8;
/// No θ is added after this much work, or this many times that of the first fit if that is more.
constexpr double work_for_thetas = 3e9;
constexpr double fits_for_thetas = 3;
/// A long plan is first fitted in groups so large that its fixed test takes this many, if each
/// then holds several of the problem's own.
constexpr double coarse_groups = 12;
constexpr double least_coarsening = 4;

/// The same problem in groups so large that a pass costs little, if they are much larger.
std::optional<Problem> coarsened(const Problem& problem, double fixed_size) {
  const Schedule& schedule = problem.schedule;
  const double factor = std::floor(fixed_size / (coarse_groups * schedule.group));
  if (problem.timed || factor < least_coarsening || !schedule.listed.empty()) return std::nullopt;
  Problem coarse = problem;
  coarse.schedule.group *= factor;
  coarse.schedule.first = std::max(schedule.first, coarse.schedule.group);
  return coarse;
}

/// A θ at which the ASN is at its worst, or nearly so if that is only a limit at an end of the
/// range.
std::optional<double> theta_of(const Plan& plan, const Peak& peak, double level) {
  if (peak.theta) return peak.theta;
  const bool positive = std::isfinite(plan.family->parameters().lo);
  const double span = plan.between().width();
  for (double factor = 2; factor < 1e5; factor *= 2) {
    for (const double theta : {positive ? plan.theta0 / factor : plan.theta0 - factor * span / 2,
                               positive ? plan.theta1 * factor : plan.theta1 + factor * span / 2}) {
      const double asn = evaluate(plan, {.theta = theta, .asn = true}, {1e-18}).asn;
      if (peak.asn - asn < (peak.asn - level) / 4) return theta;
    }
  }
  return std::nullopt;
}

/// The design on a problem's own schedule.
class ContinuousDesign {
 public:
  ContinuousDesign(const Problem& problem, Risks limits, Budget& budget)
      : problem_(problem), limits_(limits), budget_(budget) {}

  Finding run(const FitState& start) {
    const double spent_before = budget_.spent();
    MixtureFit fit = fit_from(start);
    if (impossible()) return {.impossible = true};
    const double until =
        budget_.spent() +
        std::max(work_for_thetas, fits_for_thetas * (budget_.spent() - spent_before));
    Peak peak = take(fit);
    if (!fit.solved && !closed()) bracket_one_theta();
    for (int added = 0; added < most_added_thetas && !problem_.theta && !closed(); ++added) {
      const std::optional<double> theta = theta_of(fit.plan, peak, fit.cost);
      if (!theta || peak.asn < fit.cost * (1 + closed_gap / 2) || budget_.spent() > until) break;
      fit = fit_from(with_theta(problem_, budget_, fit.state, *theta, fit.cost));
      if (impossible()) return {.impossible = true};
      peak = take(fit);
    }
    if (!closed()) offer_single_stage();
    if (!best_) return {};
    const auto& mixture = bound_.prices.mixture;
    const double heaviest = std::max_element(mixture.begin(), mixture.end(), [](Term a, Term b) {
                              return a.weight < b.weight;
                            })->theta;
    return {Solution{std::move(*best_), problem_.theta.value_or(heaviest), bound_}};
  }

 private:
  [[nodiscard]] bool closed() const { return objective_ <= bound_.at(limits_) * (1 + closed_gap); }
  [[nodiscard]] bool impossible() const { return !best_ && bound_.at(limits_) > ceiling_; }

  MixtureFit fit_from(const FitState& start) {
    MixtureFit fit = fit_mixture(problem_, limits_, budget_, start, {.ceiling = ceiling_});
    bound_ = Bound(higher_bound(bound_, fit.bound, limits_));
    return fit;
  }

  /// Offers a fit's plan, and returns the worst case of the plan at its end.
  Peak take(const MixtureFit& fit) {
    if (fit.plan.looks.empty()) return {};
    const Peak peak = problem_.theta ? Peak{fit.cost} : objective_of(fit.plan);
    if (fit.keeping) {
      offer(*fit.keeping, fit.keeping->looks == fit.plan.looks ? peak : objective_of(*fit.keeping));
    }
    return peak;
  }

  [[nodiscard]] Peak objective_of(const Plan& plan) const {
    if (!problem_.theta) return worst_case(plan);
    Peak cost;
    for (const auto& [theta, weight] : given_mixture(problem_, *problem_.theta)) {
      cost.asn += weight * evaluate(plan, {.theta = theta, .asn = true}, {1e-18}).asn;
    }
    return cost;
  }

  void offer(const Plan& plan, Peak objective) {
    if (!(objective.asn < objective_)) return;
    best_ = plan;
    objective_ = objective.asn;
  }

  /// With two limits and one θ there is a slow way that is sure.
  void bracket_one_theta() {
    if (problem_.theta_middle || (problem_.timed && !problem_.theta)) return;
    Search search(problem_, limits_, Fit::at_most, budget_);
    for (const Trial& trial : fit_one_theta(search).trials) {
      bound_ = Bound(higher_bound(bound_, {trial.prices, trial.least_lagrangian}, limits_));
    }
    if (const std::optional<Candidate>& best = search.best()) {
      offer(best->solution.plan, objective_of(best->solution.plan));
    }
  }

  /// A test that decides only at its end keeps the limits if any does, unless looks are past.
  void offer_single_stage() {
    if (!problem_.past.empty()) return;
    const Schedule& schedule = problem_.schedule;
    std::optional<Plan> plan = problem_.early == any_decision
                                   ? smallest_fixed_test(problem_, limits_)
                                   : balanced_test(problem_, schedule.cap, limits_);
    if (!plan && problem_.timed) plan = most_powerful_life_test(problem_, limits_);
    if (!plan) return;
    if (!problem_.timed) {
      const Look last = plan->looks.back();
      if (last.n * problem_.total_weight() >= objective_) return;
      plan->looks.clear();
      for (double look = 0; schedule.n(look) < last.n; ++look) {
        plan->looks.emplace_back(schedule.n(look), go);
      }
      plan->looks.push_back(last);
    }
    round_to_units(*plan, problem_.units);
    tighten(*plan, problem_.freedom());
    if (pass_work(*plan, plan->indifferent()) > most_work) return;
    if (keeps_limits(*plan, limits_, problem_.fineness)) offer(*plan, objective_of(*plan));
  }

  const Problem& problem_;
  Risks limits_;
  Budget& budget_;
  double ceiling_ = largest_objective(problem_);
  Bound bound_{{}, -infinity};
  std::optional<Plan> best_;
  double objective_ = infinity;
};

}  // namespace

Finding design_continuous(const Problem& problem, Risks limits, Budget& budget) {
  const double fixed_size = randomised_size(problem, limits);
  if (fixed_size > problem.schedule.cap) return {.impossible = true};
  if (problem.max_time < infinity &&
      !keeps_limits(most_powerful_life_test(problem, limits), limits, problem.fineness)) {
    return {.impossible = true};
  }
  if (problem.looks) {
    const Placing placing = place_smooth_looks(problem, limits, budget);
    return ContinuousDesign(placing.problem, limits, budget).run(placing.state);
  }
  FitState start = first_state(problem, limits);
  require_size(problem, induction_size({problem, start.prices}));
  if (const std::optional<Problem> coarse = coarsened(problem, fixed_size)) {
    MixtureFit fit = fit_mixture(*coarse, limits, budget, start, {.rough = true});
    if (fit.solved) start = std::move(fit.state);
  }
  return ContinuousDesign(problem, limits, budget).run(start);
}

}  // namespace kw
