#include "design/counts/count_timing.hpp"

#include <set>

#include "design/classical/fixed.hpp"
#include "design/counts/branch_and_bound.hpp"
#include "design/counts/root.hpp"
#include "design/counts/two_looks.hpp"
#include "design/fit/one_theta.hpp"
#include "design/size.hpp"

namespace kw {
namespace {

/// Work: for trying every plan of two looks, for a first guess from them, and for trying timings.
constexpr double two_looks_budget = 6e9;
constexpr double guess_budget = 1e8;
constexpr double timing_budget = 1.6e9;
/// One timing may take this share of that.
constexpr double timing_share = 0.01;

/// The search ends at a plan this near, relatively, to the least bound of any timing met.
constexpr double good_enough = 5e-4;
constexpr double bound_tolerance = 5e-5;

/// It also ends when this many proposals in a row have been tried before.
constexpr int most_repeats = 2000;

/// The looks to come, as indices into the schedule.
using LookIndices = std::vector<double>;

Problem at_sizes(const Problem& problem, std::vector<double> sizes) {
  Problem placed = problem;
  placed.schedule = Schedule::at(std::move(sizes));
  placed.looks.reset();
  return placed;
}

std::vector<double> sizes_of(const Plan& plan) {
  std::vector<double> sizes;
  sizes.reserve(plan.looks.size());
  for (const Look& look : plan.looks) sizes.push_back(look.n);
  return sizes;
}

class TimingSearch {
 public:
  TimingSearch(const Problem& problem, Risks limits, Budget& budget, const Effort& effort)
      : problem_(problem),
        limits_(limits),
        budget_(budget),
        effort_(effort),
        fixed_size_(randomised_size(problem, limits)),
        allowed_{static_cast<double>(problem.past.size()),
                 problem.schedule.look_from(std::max(20 * fixed_size_, 2 * problem.schedule.first) +
                                            *problem.looks * problem.schedule.group)},
        count_(std::min(*problem.looks - allowed_.lo, allowed_.width() + 1)),
        multipliers_(first_multipliers(problem, limits)) {}

  /// `known` is a plan with fewer looks, if there is one.
  std::optional<Plan> run(std::optional<Plan> known) {
    if (known) {
      const Problem placed = at_sizes(problem_, sizes_of(*known));
      Evaluator evaluator(placed, limits_, budget_);
      const double theta = problem_.theta.value_or(problem_.indifferent());
      objective_ = evaluator.objective(*known, evaluator.measure(*known, theta)).asn;
      best_ = std::move(known);
    }
    const LookIndices start = first_timing();
    const Size size = lattice_size(placed(start), limits_, *problem_.looks);
    require_size(placed(start), size);
    const double allowance = std::max(timing_budget, 2000 * std::min(size.work, 1e7));
    until_ = budget_.spent() + allowance / (effort_.any_plan ? 4 : 1);
    share_ = std::max(timing_share * timing_budget, 200 * size.work);
    budget_.expect(allowance / 2);

    const LookIndices smooth = descend(start);
    visit(smooth);
    if (best_ && effort_.draft && !finished()) effort_.draft({*best_});
    Random random(1);
    for (int repeats = 0; repeats < most_repeats && !finished();) {
      const bool near_best = !best_timing_.empty() && random.uniform() < 0.5;
      repeats = visit(nearby(near_best ? best_timing_ : smooth, random)) ? 0 : repeats + 1;
    }
    return best_;
  }

 private:
  [[nodiscard]] bool finished() const {
    return budget_.spent() > until_ || (effort_.any_plan && best_) ||
           objective_ <= least_bound_ * (1 + good_enough);
  }

  [[nodiscard]] Problem placed(const LookIndices& timing) const {
    std::vector<double> sizes;
    for (const Look& look : problem_.past) sizes.push_back(look.n);
    for (const double look : timing) sizes.push_back(problem_.schedule.n(look));
    return at_sizes(problem_, std::move(sizes));
  }

  /// The nearest timing whose looks rise and are allowed, and whose last is large enough.
  [[nodiscard]] LookIndices valid(LookIndices timing) const {
    timing.back() = std::max(timing.back(), problem_.schedule.look_from(fixed_size_));
    for (std::size_t i = 0; i < timing.size(); ++i) {
      timing[i] = std::max(std::round(timing[i]), i == 0 ? allowed_.lo : timing[i - 1] + 1);
    }
    for (std::size_t i = timing.size(); i-- > 0;) {
      timing[i] = std::min(timing[i], i + 1 == timing.size() ? allowed_.hi : timing[i + 1] - 1);
    }
    return timing;
  }

  /// Evenly spaced, from and to about the shares of the fixed size that are best on normal data.
  [[nodiscard]] LookIndices first_timing() const {
    const double last = std::min(fixed_size_ * std::pow(count_, 0.17), problem_.schedule.cap);
    const double first = std::min(fixed_size_, last) * std::pow(count_, -0.6);
    LookIndices timing;
    for (int i = 0; i < static_cast<int>(count_); ++i) {
      const double share = count_ == 1 ? 1 : i / (count_ - 1);
      timing.push_back(problem_.schedule.look_from(first + share * (last - first)));
    }
    return valid(timing);
  }

  /// One look, several in a row or each by itself moves by a step of any scale.
  [[nodiscard]] LookIndices nearby(LookIndices timing, Random& random) const {
    const double widest = std::max(0.4 * fixed_size_ / problem_.schedule.group, 2.0);
    const double scale = std::pow(widest, random.uniform());
    const auto step = [&] { return scale * (2 * random.uniform() - 1) * 1.5; };
    const bool together = random.uniform() < 0.3;
    const double common = step();
    const std::size_t from = random() % timing.size();
    for (std::size_t i = 0; i < timing.size(); ++i) {
      if (together) {
        timing[i] += i >= from ? common : 0;
      } else if (i == from || random.uniform() < 2.0 / static_cast<double>(timing.size())) {
        timing[i] += step();
      }
    }
    return valid(timing);
  }

  /// A compass search for the timing with the least bound.
  LookIndices descend(LookIndices timing) {
    least_bound_ = relax(timing, infinity);
    const double until = (budget_.spent() + until_) / 2;
    for (double step = std::ceil(0.1 * fixed_size_ / problem_.schedule.group); step >= 1;) {
      bool moved = false;
      for (std::size_t i = 0; i < timing.size() && budget_.spent() < until; ++i) {
        for (const double direction : {1, -1}) {
          LookIndices next = timing;
          next[i] += direction * step;
          next = valid(next);
          const double needed = least_bound_ * (1 - bound_tolerance / 2);
          const double bound = next == timing ? infinity : relax(next, needed);
          if (bound >= needed) continue;
          least_bound_ = bound;
          timing = next;
          moved = true;
          break;
        }
      }
      if (!moved) step = std::floor(step / 2);
    }
    return timing;
  }

  /// The timing's bound, or a lower one that is at least `enough`. It is infinite if no test on
  /// these looks keeps the limits. The multipliers become those of a bound that is not enough.
  double relax(const LookIndices& timing, double enough) {
    const Problem problem = placed(timing);
    Search search(problem, limits_, Fit::at_most, budget_);
    PolicySearch policies(search, problem.past.size() + timing.size(), infinity);
    const double possible = policies.to_beat();
    Relaxation root = start_relaxation(policies.lattice, multipliers_);
    solve_root(policies, root, {.enough = enough, .tolerance = bound_tolerance, .first_step = 1.3});
    keep(search, timing);
    if (root.bound >= possible) return infinity;
    if (root.bound < enough) multipliers_ = multipliers_to_carry(policies.lattice, root);
    return root.bound;
  }

  /// Looks for a better plan at this timing. Returns false if that has been done before.
  bool visit(const LookIndices& timing) {
    budget_.spend(1e3);
    if (!visited_.insert(timing).second) return false;
    const Problem problem = placed(timing);
    Search search(problem, limits_, Fit::at_most, budget_);
    PolicySearch policies(search, problem.past.size() + timing.size(), objective_);
    Relaxation root = start_relaxation(policies.lattice, multipliers_);
    raise_bound(policies, policies.lattice.mask(), root,
                {.enough = policies.to_beat(), .gap_share = 0.3, .first_step = 1.3});
    policies.settle();
    if (root.bound < policies.to_beat()) {
      BranchAndBound(policies, root).run(0, budget_.spent() + share_);
    }
    keep(search, timing);
    return true;
  }

  void keep(const Search& search, const LookIndices& timing) {
    if (search.to_beat() >= objective_) return;
    objective_ = search.to_beat();
    best_ = search.best()->solution.plan;
    best_timing_ = timing;
  }

  const Problem& problem_;
  Risks limits_;
  Budget& budget_;
  const Effort& effort_;
  double fixed_size_;
  Range allowed_;
  double count_;
  Multipliers multipliers_;
  double until_ = 0;
  double share_ = 0;
  double least_bound_ = 0;
  std::set<LookIndices> visited_;
  std::optional<Plan> best_;
  LookIndices best_timing_;
  double objective_ = infinity;
};

}  // namespace

SearchResult place_looks_on_counts(const Problem& problem, Risks limits, Budget& budget,
                                   const Effort& effort) {
  const int looks = problem.looks.value_or(1);
  if (problem.schedule.look_from(infinity) < looks && problem.early == any_decision) {
    Problem every = problem;
    every.looks.reset();
    return design_on_counts(every, limits, Fit::at_most, budget, effort);
  }
  TwoLooks found;
  if (problem.past.empty() && (looks == 1 || problem.theta_middle)) {
    found = {smallest_fixed_test(problem, limits), looks == 1};
  } else if (problem.past.empty()) {
    const double until = budget.spent() + (looks == 2 ? two_looks_budget : guess_budget);
    found = best_two_looks(problem, limits, budget, until, effort.any_plan);
    found.complete = found.complete && looks == 2;
  }
  if (!found.complete && !(effort.any_plan && found.plan)) {
    found.plan = TimingSearch(problem, limits, budget, effort).run(std::move(found.plan));
  }
  if (!found.plan) return {std::nullopt, found.complete};
  if (effort.any_plan) return {Solution{std::move(*found.plan)}};
  return design_on_counts(at_sizes(problem, sizes_of(*found.plan)), limits, Fit::at_most, budget,
                          effort, found.plan);
}

}  // namespace kw
