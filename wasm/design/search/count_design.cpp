#include "design/search/count_design.hpp"

#include "design/classical/fixed.hpp"
#include "design/dual/induction.hpp"
#include "design/dual/policy_plan.hpp"
#include "design/search/branch_and_bound.hpp"
#include "design/search/one_theta.hpp"
#include "design/search/refine.hpp"
#include "design/search/root.hpp"
#include "design/size.hpp"
#include "plan/reach.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// Relative gaps to the bound. The search ends at the first. After its quick budget it goes on only
/// while the gap is over the second, or for a long plan the third.
constexpr double good_enough_one_sided = 6e-5;
constexpr double good_enough_two_sided = 3e-4;
constexpr double wide_gap = 1.8e-3;
constexpr double wide_gap_of_long_plan = 1e-2;
constexpr double long_plan = 100;

/// Work: a few hundredths of a second, and most of a second.
constexpr double quick_budget = 8e7;
constexpr double full_budget = 1.6e9;

/// The paper's fit comes this close to both risks.
constexpr double papers_miss = 0.002;

/// Without a cap, the lattice ends at this many times the fixed size. It grows while ending there
/// free of error is worth more than a share `horizon_leak` of the bound.
constexpr double horizon_factor = 4;
constexpr double horizon_leak = 3e-5;
constexpr int most_doublings = 3;

class CountDesign {
 public:
  CountDesign(const Problem& problem, Risks limits, Fit fit, Budget& budget, const Effort& effort)
      : search_(problem, limits, fit, budget),
        effort_(effort),
        start_(budget.spent()),
        good_enough_(problem.theta_middle ? good_enough_two_sided : good_enough_one_sided) {}

  /// Cheap steps come first, and each later one runs only while a gap shows.
  Finding run(const std::optional<Plan>& known) {
    const Problem& problem = search_.problem;
    if (known) offer(*known);
    const bool many_looks = problem.schedule.look_from(infinity) >= few_looks;
    if (problem.regular() && (many_looks || search_.fit == Fit::closest)) {
      if (!fast_path()) return finding();
    } else {
      bound_.prices = first_prices(problem, search_.limits);
    }
    const Relaxation root = relax();
    if (!finished()) refine_mixture(root);
    if (!finished()) offer_fixed_test();
    if (!finished() && search_.fit != Fit::closest) branch(root);
    return finding();
  }

 private:
  [[nodiscard]] double lower_bound() const { return bound_.at(search_.limits); }
  [[nodiscard]] bool within(double gap) const {
    return search_.to_beat() <= std::max(lower_bound(), plan_bound_) * (1 + gap);
  }
  [[nodiscard]] bool finished() const {
    if (search_.fit == Fit::closest) {
      return search_.closest() && search_.judge.miss(search_.closest()->errors) <= papers_miss;
    }
    const bool few = policies_ && policies_->lattice.looks() <= few_looks;
    return effort_.any_plan ? search_.best().has_value() : within(few ? 0 : good_enough_);
  }
  /// The work spent when this many passes, or this much work if that is more, have been added.
  [[nodiscard]] double after(double passes, double work) const {
    return search_.budget.spent() + std::max(passes * pass_work_, work);
  }

  void offer(const Plan& plan) {
    const double theta = search_.problem.theta.value_or(plan.indifferent());
    search_.consider({plan}, search_.judge.measure(plan, theta));
  }

  /// Broyden's method at one θ, and refinement of its two most promising plans. Says whether more
  /// work is worth while.
  bool fast_path() {
    OneThetaFit fit = fit_one_theta(search_);
    pass_work_ = search_.judge.work_per_pass();
    const auto bound_of = [&](const Trial& trial) {
      // The last term keeps huge multipliers from winning by their rounding errors.
      return Bound{trial.prices, trial.least_lagrangian}.at(search_.limits) -
             1e-11 * trial.least_lagrangian;
    };
    const Trial best = *std::max_element(
        fit.trials.begin(), fit.trials.end(),
        [&](const Trial& a, const Trial& b) { return bound_of(a) < bound_of(b); });
    bound_ = {best.prices, best.least_lagrangian};
    if (finished() || !fit.near) return !finished();

    const auto merit = [&](const Trial& trial) {
      // A plan made for another θ has a worst case well above its cost there.
      const double detour = (trial.prices.mixture[0].theta - best.prices.mixture[0].theta) /
                            search_.problem.between().width();
      Risks excess{};
      for (const Action k : {low, high})
        excess[k] = std::max(trial.errors[k] - search_.limits[k], 0.0);
      return trial.cost * (1 + 10 * detour * detour) + 2 * best.prices.of(excess);
    };
    std::stable_sort(fit.trials.begin(), fit.trials.end(),
                     [&](const Trial& a, const Trial& b) { return merit(a) < merit(b); });
    const double until = after(60, quick_budget / 4);
    for (std::size_t i = 0; i < std::min<std::size_t>(2, fit.trials.size()) && !finished(); ++i) {
      const Problem& problem = search_.problem;
      const Plan plan = induct(problem, fit.trials[i].prices).plan;
      search_.judge.spend_passes(1);
      // One more look gives the last one somewhere to go on to.
      const double last = problem.schedule.look_from(plan.looks.back().n + 1);
      PolicySearch policies(search_, static_cast<std::size_t>(last) + 1, infinity);
      refine(policies, policy_of(policies.lattice, plan),
             {policies.lattice.multipliers(best.prices), lower_bound(), good_enough_, until});
    }
    const bool costly = 40 * pass_work_ > quick_budget;
    return !finished() && !(costly && within(wide_gap));
  }

  [[nodiscard]] double first_horizon() const {
    const Problem& problem = search_.problem;
    const Schedule& schedule = problem.schedule;
    if (problem.early != any_decision || cuts_allowed(problem)) return schedule.look_from(infinity);
    const double late = horizon_factor * randomised_size(problem, search_.limits);
    const double last =
        std::max(schedule.look_from(late), static_cast<double>(problem.past.size()));
    return std::min(last + few_looks, schedule.look_from(infinity));
  }

  void lay_lattice(double last_look) {
    const Problem& problem = search_.problem;
    const Size size = lattice_size(problem, search_.limits, last_look + 1);
    if (pass_work_ == 0) require_size(problem, size);
    pass_work_ = std::max(pass_work_, size.work);
    search_.budget.expect(100 * pass_work_);
    policies_.emplace(search_, static_cast<std::size_t>(last_look) + 1, infinity);
  }

  /// The best randomised test, on a lattice that is long enough for it.
  Relaxation relax() {
    lay_lattice(first_horizon());
    for (int doublings = 0;; ++doublings) {
      Lattice& lattice = policies_->lattice;
      Relaxation root = start_relaxation(lattice, bound_.prices);
      solve_root(*policies_, root,
                 {.enough = policies_->to_beat(),
                  .tolerance = good_enough_ / 6,
                  .first_step = bound_.least_lagrangian > 0 ? 1.2 : 2,
                  .until = after(600, full_budget)});
      if (bound_.least_lagrangian == 0 || root.bound > lower_bound()) {
        bound_ = {lattice.prices(root.multipliers), root.minimum};
      }
      double leak = 0;
      for (const auto& [measured, share] : root.members) {
        const Prices prices{{}, root.multipliers.lambda};
        leak += share * (prices.of(measured->errors) - prices.of(measured->free_errors));
      }
      const double longer = search_.problem.schedule.look_from(2 * lattice.n(lattice.looks() - 1));
      if (leak <= horizon_leak * root.bound || doublings == most_doublings || longer > most_looks) {
        return root;
      }
      lay_lattice(longer);
    }
  }

  void refine_mixture(const Relaxation& root) {
    const bool few = policies_->lattice.looks() <= few_looks;
    if (few && search_.fit != Fit::closest) return;
    const Target target{root.multipliers, root.bound, good_enough_, after(100, quick_budget / 4)};
    for (const auto& [measured, share] : root.members) {
      const bool wanted = share > 0 || search_.fit == Fit::closest;
      if (wanted && !finished()) refine(*policies_, measured->policy, target);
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
    for (int i = 0; i < before; ++i) plan.looks.emplace_back(problem.schedule.n(i), go);
    plan.looks.push_back(last);
    tighten(plan, problem.freedom());
    if (pass_work(plan, plan.indifferent()) <= most_work) offer(plan);
  }

  void branch(const Relaxation& root) {
    BranchAndBound tree(*policies_, root);
    const double patience = std::clamp(1000 * pass_work_, full_budget, 5 * full_budget);
    if (!search_.best()) tree.run(infinity, after(0, effort_.any_plan ? patience / 8 : patience));
    if (search_.best() && !effort_.any_plan) {
      const bool few = policies_->lattice.looks() <= few_looks;
      tree.run(few ? 0 : good_enough_, start_ + quick_budget);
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

  Finding finding() {
    const std::optional<Candidate>& chosen = search_.chosen();
    if (!chosen) return {std::nullopt, impossible_};
    Solution solution = chosen->solution;
    // The closest fit keeps the multipliers that gave it.
    if (search_.fit == Fit::closest && solution.bound) {
      const Prices& prices = solution.bound->prices;
      solution.bound->least_lagrangian = induct(search_.problem, prices, true).minimum;
    } else {
      solution.bound = bound_;
    }
    const std::vector<Term>& mixture = solution.bound->prices.mixture;
    solution.theta = search_.problem.theta.value_or(
        std::max_element(mixture.begin(), mixture.end(), [](const Term& a, const Term& b) {
          return a.weight < b.weight;
        })->theta);
    if (search_.fit != Fit::closest) solution.plan_bound = std::max(plan_bound_, lower_bound());
    return {std::move(solution)};
  }

  Search search_;
  const Effort& effort_;
  double start_;
  double good_enough_;
  double pass_work_ = 0;
  std::optional<PolicySearch> policies_;
  Bound bound_;
  double plan_bound_ = 0;
  bool impossible_ = false;
};

}  // namespace

Finding design_on_counts(const Problem& problem, Risks limits, Fit fit, Budget& budget,
                         const Effort& effort, const std::optional<Plan>& known) {
  return CountDesign(problem, limits, fit, budget, effort).run(known);
}

}  // namespace kw
