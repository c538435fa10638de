#include <array>

#include "design/dual/induction.hpp"
#include "model/kernel.hpp"
#include "model/tilt.hpp"
#include "plan/reach.hpp"

namespace kw {
namespace {

/// Far outside the hypotheses an observation's cost underflows. Gains below this do not count.
constexpr double least_gain = 1e-50;

/// The induction carries the gain from continuing, G = stopping cost − V, which is zero where a run
/// stops. No cost of 1 is then lost beside a stopping cost of 1e16, and any shape of plan will do:
///   gain(n, s) = what one more group alone saves − its cost + Σ f(x) G(next n, s + x).
class CountInduction {
 public:
  explicit CountInduction(const Lagrangian& costs)
      : costs_(costs),
        family_(counts(*costs.problem.family)),
        rejecting_(costs.rejecting.ratio),
        accepting_(costs.accepting.ratio),
        plan_{costs.problem, {}} {
    for (const Lagrangian::Cost& cost : costs.sampling) {
      if (cost.ratio.slope == 0) {
        flat_cost_ += cost.weight;
      } else {
        tilted_costs_.emplace_back(cost.weight, Tilt(cost.ratio));
      }
    }
  }

  void run(const Imposed& imposed) {
    const Schedule& schedule = costs_.problem.schedule;
    const auto last = static_cast<std::size_t>(costs_.last_look());
    plan_.looks.resize(last + 1);
    Count next_cut = 0;
    for (std::size_t i = last + 1; i-- > 0;) {
      const double n = schedule.n(static_cast<double>(i));
      const double cut = costs_.cut(n);
      const Step step{n, to_count(cut), next_cut};
      if (i < last) {
        prepare(plan_.looks[i + 1].n - n);
        const auto forced = imposed.empty() ? imposed.end() : imposed.find(i);
        if (forced != imposed.end()) {
          compute_gain(step, forced->second);
        } else {
          find_gain(step);
          if (!costs_.regular) open_gaps(i);
        }
        std::swap(row_, next_);
      }
      plan_.looks[i] = look_from(n, cut, next_->cells());
      next_cut = step.cut;
    }
  }

  /// V itself, on the cells that the run found. Unlike G it keeps its relative accuracy.
  double minimum() {
    next_->keep({0, -1});
    for (std::size_t i = plan_.looks.size(); i-- > 0;) {
      const Look& coming = plan_.looks[i];
      const double n = i == 0 ? 0 : plan_.looks[i - 1].n;
      const Cells cells = i == 0 ? Cells{0, 0} : plan_.looks[i - 1].cells();
      if (cells.empty()) {
        next_->keep(cells);
        continue;
      }
      prepare(coming.n - n);
      kernels_[0].pull(*next_, cells, flat_cost_ * size_, *row_);
      add_tilted_costs(n, size_);
      coming.low_decision(1, [&](double limit, bool lower, double sign) {
        add_tail(true, n, cells, to_count(limit), lower, sign);
      });
      coming.high_decision(1, [&](double limit, bool lower, double sign) {
        add_tail(false, n, cells, to_count(limit), lower, sign);
      });
      for (const Cells gap : i == 0 ? std::vector<Cells>{} : gaps_at(i - 1)) {
        for (Count s = gap.lo; s <= gap.hi; ++s) {
          const auto sum = static_cast<double>(s);
          (*row_)[s] = std::min(costs_.rejecting.at(n, sum), costs_.accepting.at(n, sum));
        }
      }
      std::swap(row_, next_);
    }
    return (*next_)[0];
  }

  /// Moves limits past the gaps that no run can reach, and returns the first split that is left.
  std::optional<Split> close_gaps(Plan& plan) const {
    std::optional<Split> split;
    Reach reach(family_);
    for (std::size_t i = 0; i < plan.looks.size() && !gaps_.empty(); ++i) {
      Look& look = plan.looks[i];
      const Range sums = reach.arrive(plan.group(i));
      const std::vector<Cells> stretches = stretches_at(i, {to_count(sums.lo), to_count(sums.hi)});
      const Cells hull =
          stretches.empty() ? Cells{0, -1} : Cells{stretches.front().lo, stretches.back().hi};
      look = look_from(look.n, costs_.cut(look.n), hull);
      if (stretches.size() > 1 && !split) split = {i, stretches};
      if (!reach.pass(look)) break;
    }
    return split;
  }

  Plan& plan() { return plan_; }

 private:
  struct Step {
    double n;
    Count cut;
    Count next_cut;
  };

  static Look look_from(double n, double cut, Cells going) {
    if (going.empty()) return {n, cut, cut + 1};
    Look look{n, static_cast<double>(going.lo - 1), static_cast<double>(going.hi + 1)};
    if (cut < look.low || cut >= look.high) look.cut = cut;
    return look;
  }

  void prepare(double size) {
    if (size == size_) return;
    size_ = size;
    window_ = count_window(family_, costs_.problem.between(), size, costs_.negligible);
    kernels_.clear();
    for (const double theta : {costs_.base, costs_.problem.theta0, costs_.problem.theta1}) {
      kernels_.emplace_back(family_, theta, size, window_);
    }
    stride_ = 1 + to_count(std::sqrt(size * family_.variance(costs_.base)) / 8);
  }

  /// Adds sign × (the cost of accepting or rejecting) × a tail under the hypothesis that it wrongs.
  void add_tail(bool accept, double n, Cells cells, Count limit, bool lower, double sign) {
    Kernel& kernel = kernels_[accept ? 2 : 1];
    const Stretch tail = lower ? kernel.at_most(cells, limit) : kernel.at_least(cells, limit);
    if (tail.cells.empty()) return;
    const auto [scale, powers] = (accept ? accepting_ : rejecting_).over(n, tail.cells);
    const double weight = (accept ? costs_.accepting : costs_.rejecting).weight;
    add_products(row_->at(tail.cells.lo), tail.size(), sign * weight * scale, powers, tail.chances);
  }

  void add_tilted_costs(double n, double size) {
    for (auto& [weight, tilt] : tilted_costs_) {
      const auto [scale, powers] = tilt.over(n, row_->cells());
      add_products(row_->at(row_->cells().lo), row_->size(), size * weight * scale, powers);
    }
  }

  /// One more group pays when it carries the sum across the cut, and so changes the decision.
  void compute_gain(Step step, Cells cells) {
    kernels_[0].pull(*next_, cells, -flat_cost_ * size_ - least_gain, *row_);
    if (cells.empty()) return;
    add_tilted_costs(step.n, -size_);
    const Cells accepted{cells.lo, std::min(cells.hi, step.cut)};
    add_tail(true, step.n, accepted, step.next_cut + 1, false, 1);
    add_tail(false, step.n, accepted, step.next_cut + 1, false, -1);
    const Cells rejected{std::max(cells.lo, step.cut + 1), cells.hi};
    add_tail(false, step.n, rejected, step.next_cut, true, 1);
    add_tail(true, step.n, rejected, step.next_cut, true, -1);
  }

  /// Leaves in the row the gain from the first cell that continues to the last.
  void find_gain(Step step) {
    const Cells possible{0, to_count(step.n * family_.support().hi)};
    Cells hull{std::min(step.next_cut + 1, next_->cells().empty() ? INT64_MAX : next_->cells().lo),
               std::max(step.next_cut, next_->cells().empty() ? INT64_MIN : next_->cells().hi)};
    if (costs_.regular) {
      // Start from the next look's interval, and widen it until both ends stop.
      const Count shift = step.cut - step.next_cut;
      hull = {std::min(hull.lo + shift, possible.hi), std::max(hull.hi + shift, possible.lo)};
      for (Count margin = stride_;; margin *= 3) {
        const Cells cells = Cells{hull.lo - margin, hull.hi + margin}.within(possible);
        compute_gain(step, cells);
        if ((cells.lo == possible.lo || (*row_)[cells.lo] <= 0) &&
            (cells.hi == possible.hi || (*row_)[cells.hi] <= 0)) {
          break;
        }
      }
    } else {
      const Range affordable = costs_.affordable(step.n);
      const Cells leading{std::min(hull.lo - window_.hi, step.cut + 1),
                          std::max(hull.hi - window_.lo, step.cut)};
      compute_gain(step, leading.within(possible).within(
                             {to_count(affordable.lo), to_count(affordable.hi)}));
    }
    Cells going = row_->cells();
    while (!going.empty() && !((*row_)[going.lo] > 0)) ++going.lo;
    while (!going.empty() && !((*row_)[going.hi] > 0)) --going.hi;
    row_->keep(going);
  }

  /// Records the cells inside the row that stop.
  void open_gaps(std::size_t look) {
    for (Count s = row_->cells().lo; s <= row_->cells().hi; ++s) {
      if ((*row_)[s] > 0) continue;
      (*row_)[s] = 0;
      std::vector<Cells>& gaps = gaps_[look];
      if (!gaps.empty() && gaps.back().hi == s - 1) {
        ++gaps.back().hi;
      } else {
        gaps.push_back({s, s});
      }
    }
  }

  [[nodiscard]] std::vector<Cells> gaps_at(std::size_t look) const {
    const auto found = gaps_.find(look);
    return found == gaps_.end() ? std::vector<Cells>{} : found->second;
  }

  [[nodiscard]] std::vector<Cells> stretches_at(std::size_t look, Cells reachable) const {
    std::vector<Cells> stretches;
    Cells rest = plan_.looks[look].cells().within(reachable);
    for (const Cells gap : gaps_at(look)) {
      const Cells before = rest.within({rest.lo, gap.lo - 1});
      if (!before.empty()) stretches.push_back(before);
      rest.lo = std::max(rest.lo, gap.hi + 1);
    }
    if (!rest.empty()) stretches.push_back(rest);
    return stretches;
  }

  const Lagrangian& costs_;
  const CountFamily& family_;
  Tilt rejecting_;
  Tilt accepting_;
  double flat_cost_ = 0;
  std::vector<std::pair<double, Tilt>> tilted_costs_;
  Plan plan_;
  std::map<std::size_t, std::vector<Cells>> gaps_;
  double size_ = 0;
  Cells window_{};
  Count stride_ = 1;
  std::vector<Kernel> kernels_;  // under the base, theta0 and theta1
  std::array<Row, 2> rows_;
  Row* row_ = rows_.data();
  Row* next_ = &rows_[1];
};

}  // namespace

Induction induct_counts(const Lagrangian& costs, bool with_minimum, const Imposed& imposed) {
  CountInduction induction(costs);
  induction.run(imposed);
  Induction result;
  if (!costs.regular) {
    result.plan = induction.plan();
    result.split = induction.close_gaps(result.plan);
  }
  if (with_minimum || result.split) result.minimum = induction.minimum();
  if (costs.regular) result.plan = std::move(induction.plan());
  return result;
}

}  // namespace kw
