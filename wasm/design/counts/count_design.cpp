#include "design/counts/count_design.hpp"

#include "design/classical/fixed.hpp"
#include "design/counts/branch_and_bound.hpp"
#include "design/counts/extreme_run.hpp"
#include "design/counts/refine.hpp"
#include "design/counts/root.hpp"
#include "design/dual/induction.hpp"
#include "design/dual/masked_induction.hpp"
#include "design/dual/policy_plan.hpp"
#include "design/fit/one_theta.hpp"
#include "design/size.hpp"
#include "plan/attainable.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// Relative gaps to the bound. The search ends at one that is good enough. After its quick budget
/// it goes on only while the gap is wide.
constexpr double good_enough_one_sided = 6e-5;
constexpr double good_enough_two_sided = 3e-4;
constexpr double good_enough_if_cheap = 6e-6;
constexpr double good_enough_if_costly = 1e-3;
constexpr double wide_gap = 1.8e-3;
constexpr double wide_gap_of_long_plan = 1e-2;
constexpr double long_plan = 100;
/// A plan with no wider a gap is worth showing while the search goes on.
constexpr double draft_gap = 0.03;

/// Work: a few hundredths of a second, and most of a second.
constexpr double quick_budget = 8e7;
constexpr double full_budget = 1.6e9;
/// What is spent on a gap that would be good enough, if passes were not cheap.
constexpr double polishing_budget = 1e7;

/// The work of a pass that is cheap, and of one that is costly.
constexpr double cheap_pass = 1e6;
constexpr double costly_pass = 3e7;

/// A start in larger groups has about this many looks, if each then holds several of the problem's.
constexpr double coarse_looks = 150;
constexpr double least_coarsening = 12;

constexpr std::size_t many_looks = 2000;
constexpr int most_means = 6;
constexpr int most_draws = 100;

/// The paper's fit comes this close to both risks.
constexpr double papers_miss = 0.002;

/// Without a cap, the lattice ends at this many times the fixed size. It grows while ending there
/// free of error is worth more than half of the gap that is good enough.
constexpr double horizon_factor = 4;
constexpr double two_sided_horizon = 3;
constexpr int most_doublings = 3;

class CountDesign {
 public:
  CountDesign(const Problem& problem, Risks limits, Fit fit, Budget& budget, const Effort& effort)
      : search_(problem, limits, fit, budget),
        effort_(effort),
        start_(budget.spent()),
        good_enough_(problem.theta_middle ? good_enough_two_sided : good_enough_one_sided) {}

  /// Cheap steps come first, and each later one runs only while a gap shows.
  SearchResult run(const std::optional<Plan>& known) {
    const Problem& problem = search_.problem;
    if (known) offer(*known);
    const bool few = problem.schedule.look_from(infinity) < few_looks;
    const bool fast = problem.regular() && (!few || search_.fit == Fit::closest);
    const bool done = fast && !fast_path();
    // Only now, as a proof for plans alone must not keep the bound for all tests from rising.
    plan_bound_ = extreme_run_bound(problem, search_.limits);
    if (done) return result();
    if (!fast) bound_.multipliers = start_multipliers();
    if (decided_by_one_run()) {
      offer_fixed_test();
      if (search_.best()) plan_bound_ = search_.to_beat();
    }
    if (plan_bound_ >= randomised_size(problem, search_.limits)) offer_fixed_test();
    const Relaxation root = relax();
    if (search_.fit == Fit::closest) {
      hunt_closest(root);
      return result();
    }
    show_early_draft();
    if (!finished()) refine_mixture(root);
    show_early_draft();
    if (!finished()) offer_fixed_test();
    if (!finished()) branch(root);
    return result();
  }

 private:
  [[nodiscard]] double lower_bound() const { return bound_.at(search_.limits); }
  [[nodiscard]] bool within(double gap) const {
    return search_.to_beat() <= std::max(lower_bound(), plan_bound_) * (1 + gap);
  }
  [[nodiscard]] double least_miss() const {
    return search_.closest() ? search_.evaluator.miss(search_.closest()->errors) : infinity;
  }
  [[nodiscard]] bool finished() const {
    if (search_.fit == Fit::closest) return least_miss() <= papers_miss;
    const bool few = policies_ && policies_->lattice.looks() <= few_looks;
    return effort_.any_plan ? search_.best().has_value() : within(few ? 0 : good_enough_);
  }
  /// The work spent when this many passes, or this much work if that is more, have been added.
  [[nodiscard]] double after(double passes, double work) const {
    return search_.budget.spent() + std::max(passes * pass_work_, work);
  }

  /// With many looks, the steps still to come take longer than drawing a plan does.
  void show_early_draft() const {
    const bool many = policies_->lattice.looks() > few_looks;
    if (effort_.draft && many && search_.best() && within(draft_gap) && !finished()) {
      effort_.draft(search_.best()->solution);
    }
  }

  void offer(const Plan& plan) {
    const double theta = search_.problem.theta.value_or(plan.indifferent());
    search_.consider({plan}, search_.evaluator.measure(plan, theta));
  }

  /// Broyden's method at one θ, and refinement of its two most promising plans. Says whether more
  /// work is worth while.
  bool fast_path() {
    OneThetaFit fit = fit_one_theta(search_);
    pass_work_ = search_.evaluator.work_per_pass();
    warm_ = true;
    const auto bound_of = [&](const Trial& trial) {
      // The last term keeps huge multipliers from winning by their rounding errors.
      return Bound{trial.multipliers, trial.least_lagrangian}.at(search_.limits) -
             1e-11 * trial.least_lagrangian;
    };
    const Trial best = *std::max_element(
        fit.trials.begin(), fit.trials.end(),
        [&](const Trial& a, const Trial& b) { return bound_of(a) < bound_of(b); });
    bound_ = {best.multipliers, best.least_lagrangian};
    if (finished() || !fit.near || search_.fit == Fit::closest) return !finished();

    const auto merit = [&](const Trial& trial) {
      // A plan made for another θ has a worst case well above its cost there.
      const double detour =
          (trial.multipliers.mixture[0].theta - best.multipliers.mixture[0].theta) /
          search_.problem.between().width();
      Risks excess{};
      for (const Action k : {low, high})
        excess[k] = std::max(trial.errors[k] - search_.limits[k], 0.0);
      return trial.cost * (1 + 10 * detour * detour) + 2 * best.multipliers.of(excess);
    };
    std::stable_sort(fit.trials.begin(), fit.trials.end(),
                     [&](const Trial& a, const Trial& b) { return merit(a) < merit(b); });
    const double until = after(60, quick_budget / 4);
    for (std::size_t i = 0; i < std::min<std::size_t>(2, fit.trials.size()) && !finished(); ++i) {
      const Problem& problem = search_.problem;
      const Plan plan = induct(problem, fit.trials[i].multipliers).plan;
      search_.evaluator.spend_passes(1);
      // One more look gives the last one somewhere to go on to.
      const double last = problem.schedule.look_from(plan.looks.back().n + 1);
      PolicySearch policies(search_, static_cast<std::size_t>(last) + 1, infinity);
      refine(policies, policy_of(policies.lattice, plan),
             {policies.lattice.duals(best.multipliers), lower_bound(), good_enough_, until});
    }
    const bool costly = 40 * pass_work_ > quick_budget;
    return !finished() && !(costly && within(wide_gap));
  }

  /// A hypothesis at an end of the range allows a single run. A plan cannot reject on that run, nor
  /// accept before β allows. So the fixed test, stopped as soon as any other run begins, is the
  /// shortest plan on every run.
  [[nodiscard]] bool decided_by_one_run() const {
    const Problem& problem = search_.problem;
    return !problem.theta_middle && problem.past.empty() && problem.early == any_decision &&
           (problem.interior().lo != problem.theta0 || problem.interior().hi != problem.theta1) &&
           !problem.finite();
  }

  /// A long plan is first solved in groups so large that a pass costs little.
  Multipliers start_multipliers() {
    const Problem& problem = search_.problem;
    Multipliers guess = first_multipliers(problem, search_.limits);
    const Size size = lattice_size(problem, search_.limits, first_horizon() + 1);
    // This search takes several times the passes of the fast path, for which the limits are set.
    require_size(problem, {size.looks, (problem.theta ? 1 : 10) * size.work, size.width});
    if (size.work > costly_pass && !cuts_allowed(problem)) good_enough_ = good_enough_if_costly;
    const double factor = std::floor(size.looks / coarse_looks);
    if (factor < least_coarsening || !problem.schedule.listed.empty()) return guess;
    Problem coarse = problem;
    coarse.schedule.group *= factor;
    coarse.schedule.first = std::max(problem.schedule.first, coarse.schedule.group);
    Search search(coarse, search_.limits, Fit::at_most, search_.budget);
    const double last = coarse.schedule.look_from(problem.schedule.n(size.looks - 1));
    PolicySearch policies(search, static_cast<std::size_t>(last) + 1, infinity);
    Relaxation root = start_relaxation(policies.lattice, guess);
    solve_root(policies, root, {.enough = policies.to_beat(), .tolerance = good_enough_two_sided});
    warm_ = root.bound < problem.schedule.cap;
    return warm_ ? multipliers_to_carry(policies.lattice, root) : guess;
  }

  [[nodiscard]] double first_horizon() const {
    const Problem& problem = search_.problem;
    const Schedule& schedule = problem.schedule;
    if (schedule.capped() && (problem.early != any_decision || cuts_allowed(problem))) {
      return schedule.look_from(infinity);
    }
    const double late = (problem.theta_middle ? two_sided_horizon : horizon_factor) *
                        randomised_size(problem, search_.limits);
    const double last =
        std::max(schedule.look_from(late), static_cast<double>(problem.past.size()));
    return std::min(last + few_looks, schedule.look_from(infinity));
  }

  void lay_lattice(double last_look) {
    const Problem& problem = search_.problem;
    const Size size = lattice_size(problem, search_.limits, last_look + 1);
    pass_work_ = std::max(pass_work_, size.work);
    search_.budget.expect(100 * pass_work_);
    policies_.emplace(search_, static_cast<std::size_t>(last_look) + 1, infinity);
  }

  /// The best randomised test, on a lattice that is long enough for it.
  Relaxation relax() {
    lay_lattice(first_horizon());
    const bool cheap = pass_work_ < cheap_pass && !search_.problem.theta_middle;
    if (cheap) good_enough_ = good_enough_if_cheap;
    for (int doublings = 0;; ++doublings) {
      Lattice& lattice = policies_->lattice;
      Relaxation root = start_relaxation(lattice, bound_.multipliers);
      solve_root(*policies_, root,
                 {.enough = policies_->to_beat(),
                  .tolerance = good_enough_ / (cheap ? 60 : 6),
                  .first_step = warm_ ? 1.15 : 2,
                  .until = within(0) ? after(1, quick_budget) : after(600, full_budget)});
      if (bound_.least_lagrangian == 0 || root.bound > lower_bound()) {
        bound_ = {lattice.multipliers(root.duals), root.minimum};
      }
      double truncation_error = 0;
      for (const auto& [measured, duals, share] : root.members) {
        const Multipliers multipliers{{}, root.duals.lambda};
        truncation_error +=
            share * (multipliers.of(measured->errors) - multipliers.of(measured->free_errors));
      }
      const double longer = search_.problem.schedule.look_from(2 * lattice.n(lattice.looks() - 1));
      if (truncation_error <= good_enough_ / 2 * root.bound || finished() ||
          doublings == most_doublings || longer > most_looks) {
        return root;
      }
      lay_lattice(longer);
    }
  }

  void refine_mixture(Relaxation root) {
    const std::size_t looks = policies_->lattice.looks();
    if (looks <= few_looks) return;
    // Refinement moves a few cells at a time, so a long plan must start very near its limits.
    for (int turn = 0; turn < most_means && looks > many_looks && !finished(); ++turn) {
      try_mean_multipliers(*policies_, root, good_enough_);
      policies_->settle(root.bound * (1 + good_enough_));
    }
    const Target target{root.duals, root.bound, good_enough_, after(60, quick_budget / 4)};
    for (const auto& member : root.members) {
      if (member.share > 0 && !finished()) refine(*policies_, member.measured->policy, target);
    }
  }

  /// Refines the policies of multipliers drawn around the best ones, for the least miss.
  void hunt_closest(const Relaxation& root) {
    Lattice& lattice = policies_->lattice;
    const Target target{root.duals, root.bound, 0, after(60, quick_budget)};
    Random random(1);
    for (int turn = 0; turn < most_draws && search_.budget.spent() < target.until; ++turn) {
      Duals drawn = root.duals;
      for (double& lambda : drawn.lambda)
        lambda *= std::exp(0.02 * turn * (random.uniform() - 0.5));
      refine(*policies_, induct_masked(lattice, drawn, lattice.mask(), Ending::charged).policy,
             target);
    }
  }

  /// The smallest fixed test, stopped once its outcome is certain, keeps the limits.
  void offer_fixed_test() {
    const Problem& problem = search_.problem;
    if (!problem.past.empty() || search_.best()) return;
    const std::optional<Plan> fixed = smallest_fixed_test(problem, search_.limits);
    if (!fixed) return;
    const Look last = fixed->looks.front();
    if (problem.early != any_decision && last.n < problem.schedule.cap) return;
    Plan plan{problem, {}};
    const auto before = static_cast<int>(problem.schedule.look_from(last.n));
    for (int i = 0; i < before; ++i) plan.looks.emplace_back(problem.schedule.n(i), continuing);
    plan.looks.push_back(last);
    curtail(plan, problem.constraints());
    if (pass_work(plan, plan.indifferent()) <= most_work) offer(plan);
  }

  void branch(const Relaxation& root) {
    BranchAndBound tree(*policies_, root, plan_bound_);
    const double patience = std::clamp(1000 * pass_work_, full_budget, 5 * full_budget);
    if (!search_.best()) tree.run(infinity, after(0, effort_.any_plan ? patience / 8 : patience));
    if (search_.best() && !effort_.any_plan) {
      const bool few = policies_->lattice.looks() <= few_looks;
      tree.run(few ? 0 : std::max(good_enough_, good_enough_one_sided), start_ + quick_budget);
      tree.run(good_enough_, std::min(after(0, polishing_budget), start_ + quick_budget));
      plan_bound_ = tree.bound();
      const double wide = few || search_.to_beat() < long_plan ? wide_gap : wide_gap_of_long_plan;
      if (!within(wide)) {
        if (effort_.draft) effort_.draft(search_.best()->solution);
        search_.budget.expect(full_budget / 2);
        tree.run(wide, start_ + full_budget);
      }
    }
    plan_bound_ = tree.bound();
    impossible_ = tree.complete();
  }

  SearchResult result() {
    const std::optional<Candidate>& chosen = search_.chosen();
    if (!chosen) return {std::nullopt, impossible_};
    Solution solution = chosen->solution;
    // The closest fit keeps the multipliers that gave it.
    if (search_.fit == Fit::closest && solution.bound) {
      const Multipliers& multipliers = solution.bound->multipliers;
      solution.bound->least_lagrangian = induct(search_.problem, multipliers, true).minimum;
    } else {
      solution.bound = bound_;
    }
    solution.theta = search_.problem.theta.value_or(heaviest_theta(solution.bound->multipliers));
    if (search_.fit != Fit::closest) solution.plan_bound = std::max(plan_bound_, lower_bound());
    return {std::move(solution)};
  }

  Search search_;
  const Effort& effort_;
  double start_;
  double good_enough_;
  double plan_bound_ = 0;
  double pass_work_ = 0;
  std::optional<PolicySearch> policies_;
  Bound bound_;
  /// Whether the multipliers are already near their best.
  bool warm_ = false;
  bool impossible_ = false;
};

}  // namespace

SearchResult design_on_counts(const Problem& problem, Risks limits, Fit fit, Budget& budget,
                              const Effort& effort, const std::optional<Plan>& known) {
  return CountDesign(problem, limits, fit, budget, effort).run(known);
}

}  // namespace kw
