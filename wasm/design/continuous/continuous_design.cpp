#include "design/continuous/continuous_design.hpp"

#include "design/classical/fixed.hpp"
#include "design/continuous/central_path.hpp"
#include "design/continuous/continuous_timing.hpp"
#include "design/continuous/mixture_fit.hpp"
#include "design/fit/one_theta.hpp"
#include "design/fit/risk_equations.hpp"
#include "design/size.hpp"
#include "plan/attainable.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// The search ends once the plan is within this share of the bound.
constexpr double one_sided_gap = 2e-5;
constexpr double two_sided_gap = 2.5e-4;
/// The central path ends at the second gap too once it has taken this much work, and at a gap that
/// grows in step with its work from there, up to the widest.
constexpr double work_to_close_gap = 5e8;
constexpr double widest_hurried_gap = 7e-4;
constexpr double widest_chain_gap = 2e-3;
constexpr ErrorTarget exact_target{smooth_aim, smooth_tolerance};
/// Where the errors are noisy or jump, a wider target further under the limits can still be hit. A
/// chain, or a plan whose induction takes this much work, has the first of these from the start.
constexpr ErrorTarget noisy_target{-2e-5, 1.2e-5};
constexpr ErrorTarget wide_target{-1e-3, 5e-4};
/// With two sides, each trial of a chain is dear, and its errors are steep where a wedge opens.
constexpr ErrorTarget two_sided_chain_target{-1.5e-4, 1.3e-4};
constexpr double long_plan_work = 3e8;
/// A θ whose logit is smaller than this lies well between the hypotheses.
constexpr double central_logit = 2;
/// Beside an end of the range whose ASN is under this share of the highest, no peak is sought.
constexpr double low_end_share = 0.6;
/// The barrier of the central path starts no higher than this, and falls by this factor.
constexpr double highest_barrier = 0.01;
constexpr double barrier_factor = 6;
constexpr int most_centrings = 24;
constexpr int most_failures = 3;
constexpr std::size_t most_thetas = 9;
constexpr double new_weight = 0.01;
/// A long plan is first fitted in groups so large that its fixed test takes this many, if each
/// then holds several of the problem's own.
constexpr double coarse_groups = 12;
constexpr double least_coarsening = 4;
/// That plan is shown as a draft with two sides, or where an induction takes this much work.
constexpr double work_worth_a_draft = 2e7;
/// On the central path, the gap is at most about this many times the barrier.
constexpr double gap_per_barrier = 8;
/// A θ stands for an end of the range once its ASN has come all but this share of the way from the
/// mixture's to the end's. It is sought no further out than this factor.
constexpr double nearly_worst = 0.05;
constexpr double furthest_factor = 1e5;
constexpr Accuracy asn_accuracy{.negligible = 1e-18};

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
  for (double factor = 2; factor < furthest_factor; factor *= 2) {
    for (const double theta : {positive ? plan.theta0 / factor : plan.theta0 - factor * span / 2,
                               positive ? plan.theta1 * factor : plan.theta1 + factor * span / 2}) {
      if (plan.chain() != nullptr && !plan.chain()->weighable_thetas().holds(theta)) continue;
      const double asn = evaluate(plan, {.theta = theta, .asn = true}, asn_accuracy).asn;
      if (peak.asn - asn < nearly_worst * (peak.asn - level)) return theta;
    }
  }
  return std::nullopt;
}

/// Adds a θ to a mixture. If it is full, the θ with the least weight makes room.
void add_theta(std::vector<Term>& mixture, double theta) {
  if (mixture.size() == most_thetas) {
    mixture.erase(std::min_element(mixture.begin(), mixture.end(), lighter));
  }
  mixture.push_back({theta, new_weight});
}

/// The design on a problem's own schedule. Each step runs only while a gap to the bound is left.
class ContinuousDesign {
 public:
  ContinuousDesign(const Problem& problem, Risks limits, Budget& budget, Effort effort = {})
      : problem_(problem),
        effort_(std::move(effort)),
        limits_(limits),
        trials_(problem, limits, budget),
        closed_gap_(problem.theta_middle || problem.chain() != nullptr ? two_sided_gap
                                                                       : one_sided_gap) {}

  /// Returns where the fit ended.
  FitState fit(const FitState& start) {
    const bool noisy = problem_.chain() != nullptr ||
                       induction_size({problem_, start.multipliers}).work > long_plan_work;
    const bool dear = problem_.chain() != nullptr && problem_.theta_middle;
    MixtureFit fit = fit_mixture(trials_, start,
                                 dear    ? two_sided_chain_target
                                 : noisy ? noisy_target
                                         : exact_target);
    if (fit.plan) offer(*fit.plan, at_every_peak(fit));
    // The errors that will be reported may differ from those fitted by the quadrature's noise.
    if (fit.solved && !best_) {
      fit = fit_mixture(trials_, fit.state, noisy ? wide_target : noisy_target);
      if (fit.plan) offer(*fit.plan, at_every_peak(fit));
    }
    if (closed()) return std::move(fit.state);
    trials_.renew();
    followed_path_ = true;
    show_draft();
    return {follow_central_path(fit.solved ? fit.state.multipliers : start.multipliers)};
  }

  SearchResult run(const FitState& start) {
    if (effort_.any_plan) offer_single_stage();
    if (best_) return {Solution{std::move(*best_)}};
    const FitState end = fit(start);
    if (followed_path_) meet_limits(end.multipliers);
    if (!best_ && trials_.above_ceiling()) return {.impossible = true};
    if (!closed() && (problem_.theta || !best_)) bracket_one_theta();
    if (!closed()) offer_single_stage();
    if (!best_) return {};
    const Bound& bound = trials_.bound();
    return {Solution{std::move(*best_), problem_.theta.value_or(heaviest_theta(bound.multipliers)),
                     bound}};
  }

  [[nodiscard]] const std::optional<Plan>& best() const { return best_; }

 private:
  [[nodiscard]] double gap() const {
    return 1 - std::max(trials_.bound().at(limits_), 0.0) / objective_;
  }
  [[nodiscard]] bool closed() const { return gap() <= closed_gap_; }

  /// Whether the fit's θ are surely where the ASN is highest. A search for other peaks costs as
  /// much as several trials, and finds one only beside a hypothesis or a high end of the range.
  [[nodiscard]] bool at_every_peak(const MixtureFit& fit) const {
    const std::vector<double>& logits = fit.state.logits;
    const auto central = [](double logit) { return std::abs(logit) < central_logit; };
    return fit.solved && fit.plan && !problem_.timed && problem_.past.empty() &&
           std::all_of(logits.begin(), logits.end(), central) &&
           higher_end(fit.plan->plan).asn < low_end_share * fit.plan->cost;
  }

  void show_draft() const {
    if (followed_path_ && best_ && effort_.draft) effort_.draft({*best_});
  }

  /// Lowers the barrier step by step. Wherever the worst case stands out above the mixture's ASNs,
  /// its θ first joins the mixture. Returns the last multipliers on the path.
  Multipliers follow_central_path(Multipliers multipliers) {
    const double lowest = closed_gap_ / gap_per_barrier;
    double barrier = std::clamp(gap() / gap_per_barrier, lowest, highest_barrier);
    const double start = trials_.budget.spent();
    const auto near_enough = [&] {
      const double hurry = (trials_.budget.spent() - start) / work_to_close_gap;
      const double widest = problem_.chain() == nullptr ? widest_hurried_gap : widest_chain_gap;
      return hurry > 1 && gap() <= std::min(hurry * two_sided_gap, widest);
    };
    Multipliers last = multipliers;
    int failures = 0;
    for (int turn = 0; turn < most_centrings && barrier >= lowest / 2 && failures < most_failures;
         ++turn) {
      if (closed() || near_enough()) break;
      const std::optional<Centring> centring = centre(trials_, multipliers, barrier);
      if (!centring) break;
      const DualPoint& priced = centring->priced;
      failures = centring->centred ? 0 : failures + 1;
      if (centring->centred || turn == 0) last = priced.multipliers;
      multipliers = priced.multipliers;
      const Peak peak = offer(priced);
      const bool stands_out = peak.asn > priced.cost * (1 + 2 * barrier);
      const auto theta = stands_out ? theta_of(priced.plan, peak, priced.cost) : std::nullopt;
      if (theta) {
        add_theta(multipliers.mixture, *theta);
      } else {
        barrier /= barrier_factor;
      }
    }
    return last;
  }

  /// Holds the mixture, and brings the errors up to their limits.
  void meet_limits(const Multipliers& multipliers) {
    trials_.renew();
    for (const ErrorTarget target : {exact_target, noisy_target, wide_target}) {
      const MixtureFit fit = fit_mixture(trials_, {multipliers}, target);
      if (fit.plan) offer(*fit.plan);
      if (closed() ||
          (fit.solved && fit.plan && trials_.evaluator.keeps(fit.plan->plan, fit.plan->errors))) {
        return;
      }
    }
  }

  [[nodiscard]] Peak objective_of(const Plan& plan) const {
    if (!problem_.theta) return worst_case(plan);
    Peak cost;
    for (const auto& [theta, weight] : given_mixture(problem_, *problem_.theta)) {
      cost.asn += weight * evaluate(plan, {.theta = theta, .asn = true}, asn_accuracy).asn;
    }
    return cost;
  }

  /// Keeps a plan that keeps the limits and is the best so far. Returns its objective.
  Peak offer(const DualPoint& priced, bool at_peak = false) {
    Peak peak = problem_.theta || at_peak ? Peak{} : worst_case(priced.plan);
    peak.asn = std::max(peak.asn, priced.cost);
    if (peak.asn < objective_ && trials_.evaluator.keeps(priced.plan, priced.errors)) {
      keep_if_best(priced.plan, peak);
    }
    return peak;
  }

  void keep_if_best(const Plan& plan, Peak objective) {
    if (!(objective.asn < objective_)) return;
    best_ = plan;
    objective_ = objective.asn;
    show_draft();
  }

  /// With two limits and one θ there is a slow way that is sure.
  void bracket_one_theta() {
    if (problem_.theta_middle || !problem_.past.empty() || (problem_.timed && !problem_.theta)) {
      return;
    }
    Search search(problem_, limits_, Fit::at_most, trials_.budget);
    for (const Trial& trial : fit_one_theta(search).trials) {
      trials_.offer({trial.multipliers, trial.least_lagrangian});
    }
    if (const std::optional<Candidate>& best = search.best()) {
      keep_if_best(best->solution.plan, objective_of(best->solution.plan));
    }
  }

  /// A test that decides only at its end keeps the limits if any does, unless looks are past.
  void offer_single_stage() {
    if (!problem_.past.empty()) return;
    const Schedule& schedule = problem_.schedule;
    std::optional<Plan> plan;
    if (problem_.early == any_decision) {
      plan = smallest_fixed_test(problem_, limits_);
    } else if (!problem_.timed) {
      plan = balanced_test(problem_, schedule.cap, limits_);
    }
    if (!plan && problem_.timed) plan = most_powerful_life_test(problem_, limits_);
    if (!plan) return;
    if (!problem_.timed) {
      const Look last = plan->looks.back();
      if (last.n * problem_.total_weight() >= objective_) return;
      plan->looks.clear();
      for (double look = 0; schedule.n(look) < last.n; ++look) {
        plan->looks.emplace_back(schedule.n(look), continuing);
      }
      plan->looks.push_back(last);
    }
    round_to_units(*plan, problem_.units);
    curtail(*plan, problem_.constraints());
    if (pass_work(*plan, plan->indifferent()) > most_work) return;
    if (keeps_limits(*plan, limits_, problem_.fineness)) keep_if_best(*plan, objective_of(*plan));
  }

  const Problem& problem_;
  Effort effort_;
  Risks limits_;
  DualFunction trials_;
  double closed_gap_;
  std::optional<Plan> best_;
  double objective_ = infinity;
  bool followed_path_ = false;
};

}  // namespace

SearchResult design_continuous(const Problem& problem, Risks limits, Budget& budget,
                               const Effort& effort) {
  const double fixed_size = randomised_size(problem, limits);
  if (fixed_size > problem.schedule.cap) return {.impossible = true};
  if (problem.looks) {
    const Timing timing = place_smooth_looks(problem, limits, budget);
    return ContinuousDesign(timing.problem, limits, budget, effort).run(timing.state);
  }
  FitState start = first_state(problem, limits);
  const Size size = induction_size({problem, start.multipliers});
  require_size(problem, size);
  const std::optional<Problem> coarse = coarsened(problem, fixed_size);
  if (coarse && !(effort.any_plan && problem.past.empty())) {
    ContinuousDesign in_groups(*coarse, limits, budget);
    start = in_groups.fit(start);
    const bool slow = problem.theta_middle || size.work > work_worth_a_draft;
    if (slow && effort.draft && in_groups.best()) effort.draft({*in_groups.best()});
  }
  return ContinuousDesign(problem, limits, budget, effort).run(start);
}

}  // namespace kw
