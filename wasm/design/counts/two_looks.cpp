#include "design/counts/two_looks.hpp"

#include <map>

#include "design/classical/fixed.hpp"
#include "design/search.hpp"
#include "model/kernel.hpp"
#include "numeric/roots.hpp"
#include "plan/attainable.hpp"

namespace kw {
namespace {

/// A first-look limit that stops fewer runs than this, under every θ, is as good as none.
constexpr double idle_limit = 1e-9;

/// The worst case is bounded below by its values at this many θ.
constexpr int grid_points = 7;

/// The tables and the evaluator may differ by this much on an error exactly at its limit.
constexpr double rounding = 1e-11;

/// Tables are thrown away when they hold this many cells.
constexpr double most_cells = 4e5;

constexpr double work_of_a_mass = 60;
constexpr double work_of_a_dependent_tail = 2e3;

/// The distribution of the first sum, under one θ.
class FirstSum {
 public:
  FirstSum(const Problem& problem, double theta, double n, Cells cells) : cells_(cells) {
    const Cells likely = count_window(counts(*problem.family), {theta, theta}, n, 1e-30);
    Row start;
    start.set(0, 1);
    if (!problem.independent()) {
      masses_.fill(cells, 0);
      for (Count s = cells.lo; s <= cells.hi; ++s) {
        masses_[s] = problem.density(static_cast<double>(s), n, theta);
      }
    } else {
      Kernel(counts(*problem.family), theta, n, likely).push(start, cells, masses_);
    }
    below_.resize(cells.size() + 1);
    above_.resize(cells.size() + 1);
    below_.front() = problem.at_most(static_cast<double>(cells.lo - 1), n, theta);
    above_.back() = problem.at_least(static_cast<double>(cells.hi + 1), n, theta);
    for (Count j = 0; j < cells.size(); ++j) below_[j + 1] = below_[j] + masses_[cells.lo + j];
    for (Count j = cells.size(); j-- > 0;) above_[j] = above_[j + 1] + masses_[cells.lo + j];
  }

  [[nodiscard]] const Row& masses() const { return masses_; }
  /// The chances of a sum below these cells, above them, and among them.
  [[nodiscard]] double below(Cells going) const { return below_[going.lo - cells_.lo]; }
  [[nodiscard]] double above(Cells going) const { return above_[going.hi + 1 - cells_.lo]; }
  [[nodiscard]] double among(Cells going) const {
    return std::max(1 - below(going) - above(going), 0.0);
  }

 private:
  Cells cells_;
  Row masses_;
  std::vector<double> below_;
  std::vector<double> above_;
};

/// Given the first look, the objective rises with the second size. So for each first size and each
/// pair of limits there, only the least second size that keeps both risks matters, and only if it
/// is small enough to beat the best plan so far.
class TwoLookSearch {
 public:
  TwoLookSearch(const Problem& problem, Risks limits, Budget& budget)
      : problem_(problem),
        schedule_(problem.schedule),
        budget_(budget),
        search_(problem, limits, Fit::at_most, budget),
        limits_{limits[low] * (1 + rounding), limits[high] * (1 + rounding)},
        negligible_(1e-14 * std::min(limits[low], limits[high])),
        least_size_(randomised_size(problem, limits)) {
    if (problem.theta) {
      terms_ = problem.extra;
      terms_.push_back({*problem.theta, 1});
    }
    for (int i = 0; i < grid_points && !problem.theta; ++i) {
      const double share = static_cast<double>(i) / (grid_points - 1);
      terms_.push_back({problem.nearest(problem.theta0 + share * problem.between().width()), 1});
    }
  }

  TwoLooks run(double until, bool any_plan) {
    if (const auto fixed = smallest_fixed_test(problem_, search_.limits)) offer(*fixed);
    // A coarse pass first finds a good plan, which rules out most of the rest.
    const auto count = static_cast<Count>(schedule_.look_from(to_beat() / problem_.total_weight()));
    Count coarsest = 1;
    while (4 * coarsest < count) coarsest *= 2;
    for (Count stride = coarsest; stride > 0; stride /= 2) {
      const bool first = stride == coarsest;
      for (Count look = first ? 0 : stride; look < count; look += first ? stride : 2 * stride) {
        if (any_plan && search_.best()) return result(true);
        if (budget_.spent() > until) return result(false);
        try_first_size(static_cast<double>(look), until);
      }
    }
    return result(budget_.spent() <= until);
  }

 private:
  [[nodiscard]] TwoLooks result(bool complete) const {
    if (!search_.best()) return {std::nullopt, complete};
    return {search_.best()->solution.plan, complete};
  }

  [[nodiscard]] double to_beat() const {
    return std::min(search_.to_beat() * (1 - rounding), schedule_.cap * problem_.total_weight());
  }

  void offer(Plan plan) {
    curtail(plan, problem_.constraints());
    const double theta = problem_.theta.value_or(problem_.indifferent());
    search_.consider({plan}, search_.evaluator.measure(plan, theta));
  }

  void try_first_size(double look, double until) {
    n_ = schedule_.n(look);
    const double room = to_beat() - n_ * problem_.total_weight();
    if (room <= 0) return;
    const Cells cells = count_window(counts(*problem_.family), problem_.between(), n_, negligible_);
    first_.clear();
    for (const double theta : {problem_.theta0, problem_.theta1}) {
      first_.emplace_back(problem_, theta, n_, cells);
    }
    for (const Term& term : terms_) first_.emplace_back(problem_, term.theta, n_, cells);
    budget_.spend(static_cast<double>(first_.size()) *
                  (3e3 + work_of_a_mass * static_cast<double>(cells.size())));

    const auto idle = [&](auto chance) {
      return std::all_of(first_.begin(), first_.end(),
                         [&](const FirstSum& sum) { return chance(sum) < idle_limit; });
    };
    std::vector<Count> lows{cells.lo};
    std::vector<Count> highs{cells.hi};
    for (Count s = cells.lo + 1; s <= cells.hi && problem_.early.has(low); ++s) {
      if (first_[high].below({s, s}) > limits_[high]) break;
      if (!idle([s](const FirstSum& sum) { return sum.below({s, s}); })) lows.push_back(s);
    }
    for (Count s = cells.hi - 1; s >= cells.lo && problem_.early.has(high); --s) {
      if (first_[low].above({s, s}) > limits_[low]) break;
      if (!idle([s](const FirstSum& sum) { return sum.above({s, s}); })) highs.push_back(s);
    }
    // From the narrowest outward, as a wider stretch leaves less room for the second group.
    std::reverse(lows.begin(), lows.end());
    std::reverse(highs.begin(), highs.end());
    for (const Count from : lows) {
      if (budget_.spent() > until) break;
      for (const Count to : highs) {
        if (from <= to && !try_limits(look, {from, to}, cells)) break;
      }
    }
  }

  /// The cost of each observation of the second group; for the worst case, a lower limit on it.
  [[nodiscard]] double rate(Cells going) const {
    double rate = 0;
    for (std::size_t j = 0; j < terms_.size(); ++j) {
      const double part = terms_[j].weight * first_[2 + j].among(going);
      rate = problem_.theta ? rate + part : std::max(rate, part);
    }
    return rate;
  }

  /// Returns false if there is no room for a second group that is large enough.
  bool try_limits(double look, Cells going, Cells all) {
    budget_.spend(60);
    const double room = (to_beat() - n_ * problem_.total_weight()) / std::max(rate(going), 1e-6);
    const double largest = std::min({n_ + room * (1 + rounding), schedule_.cap, 1e3 * least_size_});
    double last = schedule_.look_from(largest);
    if (schedule_.n(last) > largest) --last;
    const double first = std::max(look + 1, schedule_.look_from(least_size_));
    if (last < first) return false;

    going_ = going;
    // The best randomised second stage only gains from more data.
    const auto may_work = [&](double second) { return least_beta(second) <= limits_[high]; };
    if (!may_work(last)) return true;
    for (double second = first_where(may_work, last, {first, last}); second <= last;) {
      // The cut that α needs never falls, so no size works before the one at which it keeps β.
      const Count cut = critical_cut(second);
      const auto keeps_beta = [&](double later) {
        return error(high, later, cut) <= limits_[high];
      };
      if (!keeps_beta(second)) {
        second = first_where(keeps_beta, second + 1, {second + 1, last + 1});
        continue;
      }
      const auto edge = [](Count sum) { return static_cast<double>(sum); };
      offer({problem_,
             {Look(n_, going.lo == all.lo ? -infinity : edge(going.lo - 1),
                   going.hi == all.hi ? infinity : edge(going.hi)),
              Look(schedule_.n(second), edge(cut), edge(cut))}});
      break;
    }
    return true;
  }

  /// The least cut at the second look that keeps α.
  Count critical_cut(double second) {
    const double n = schedule_.n(second);
    const Range likely = problem_.family->likely_sums(problem_.between(), n, negligible_);
    const double guess = last_cut_.sum + (n - last_cut_.n) * problem_.family->mean(problem_.theta0);
    const auto keeps = [&](double cut) {
      return error(low, second, to_count(cut)) <= limits_[low];
    };
    last_cut_ = {n, first_where(keeps, guess, {std::floor(likely.lo) - 1, std::ceil(likely.hi)})};
    return to_count(last_cut_.sum);
  }

  /// β if the second look rejects at its cut with the chance that uses up α.
  double least_beta(double second) {
    const Count cut = critical_cut(second);
    const double alpha = error(low, second, cut);
    const double step = error(low, second, cut - 1) - alpha;
    const double share = step > 0 ? std::min((limits_[low] - alpha) / step, 1.0) : 1;
    return share * error(high, second, cut - 1) + (1 - share) * error(high, second, cut);
  }

  /// The error under a hypothesis, if the second look decides low on a sum at most `cut`.
  double error(Action right, double second, Count cut) {
    const FirstSum& first = first_[right];
    const double size = schedule_.n(second) - n_;
    const double theta = problem_.theta_for(right);
    double total = right == low ? first.above(going_) : first.below(going_);
    if (!problem_.independent()) {
      const Process rest{problem_.family, problem_.statistic->after({n_, 0})};
      for (Count s = going_.lo; s <= going_.hi; ++s) {
        if (first.masses()[s] == 0) continue;
        const double left = problem_.statistic->theta_after({n_, static_cast<double>(s)}, theta);
        const auto more = static_cast<double>(cut - s);
        total += first.masses()[s] * (right == low ? rest.at_least(more + 1, size, left)
                                                   : rest.at_most(more, size, left));
        budget_.spend(work_of_a_dependent_tail);
      }
      return total;
    }
    Kernel& step = kernel(right, size);
    const Stretch tail = right == low ? step.at_least(going_, cut + 1) : step.at_most(going_, cut);
    budget_.spend(150 + tail.size());
    if (tail.cells.empty()) return total;
    return total + sum_of_products(tail.size(), first.masses().at(tail.cells.lo), tail.chances);
  }

  Kernel& kernel(Action right, double size) {
    const auto found = kernels_.find({size, right});
    if (found != kernels_.end()) return found->second;
    if (cells_ > most_cells) {
      kernels_.clear();
      cells_ = 0;
    }
    const double theta = problem_.theta_for(right);
    const CountFamily& family = counts(*problem_.family);
    const Cells window = count_window(family, {theta, theta}, size, negligible_);
    cells_ += static_cast<double>(window.size());
    budget_.spend(3e3 + work_of_a_mass * static_cast<double>(window.size()));
    return kernels_.try_emplace({size, right}, family, theta, size, window).first->second;
  }

  const Problem& problem_;
  const Schedule& schedule_;
  Budget& budget_;
  Search search_;
  Risks limits_;
  double negligible_;
  double least_size_;
  std::vector<Term> terms_;
  double n_ = 0;                 // the first size
  std::vector<FirstSum> first_;  // under the hypotheses, then under each term's θ
  Cells going_{};                // at the first look
  Position last_cut_{0, 0};
  std::map<std::pair<double, Action>, Kernel> kernels_;
  double cells_ = 0;
};

}  // namespace

TwoLooks best_two_looks(const Problem& problem, Risks limits, Budget& budget, double until,
                        bool any_plan) {
  return TwoLookSearch(problem, limits, budget).run(until, any_plan);
}

}  // namespace kw
