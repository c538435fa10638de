#include <array>

#include "design/dual/induction.hpp"
#include "model/kernel.hpp"
#include "model/tilt.hpp"

namespace kw {
namespace {

/// The induction carries the gain from continuing, G = stopping cost − V, which is zero where a run
/// stops. No cost of 1 is then lost beside a stopping cost of 1e16:
///   gain(n, s) = what one more group alone saves − its cost + Σ f(x) G(next n, s + x).
class CountInduction {
 public:
  explicit CountInduction(const Lagrangian& costs)
      : costs_(costs),
        family_(counts(*costs.problem.family)),
        ratios_{Tilt(costs.errors[low].ratio), Tilt(costs.errors[high].ratio)},
        plan_{costs.problem, {}} {
    for (const Lagrangian::Cost& cost : costs.sampling) {
      if (cost.ratio.slope == 0) {
        flat_cost_ += cost.weight;
      } else {
        tilted_costs_.emplace_back(cost.weight, Tilt(cost.ratio));
      }
    }
  }

  Induction run(std::size_t last, bool with_minimum) {
    plan_.looks.resize(last + 1);
    Count next_cut = 0;
    for (std::size_t i = last + 1; i-- > 0;) {
      const double n = costs_.problem.schedule.n(static_cast<double>(i));
      const double cut = count_below(costs_.balance(n), 1);
      const Step step{n, to_count(cut), next_cut};
      if (i < last) {
        prepare(plan_.looks[i + 1].n - n);
        find_gain(step);
        std::swap(row_, next_);
      }
      const Cells going = next_->cells();
      plan_.looks[i] =
          going.empty() ? Look(n, cut, cut)
                        : Look(n, static_cast<double>(going.lo - 1), static_cast<double>(going.hi));
      next_cut = step.cut;
    }
    const double least = with_minimum ? minimum() : 0;
    return {std::move(plan_), least};
  }

 private:
  /// `cut` is the largest sum at which deciding low is the cheaper decision.
  struct Step {
    double n;
    Count cut;
    Count next_cut;
  };

  /// V itself, on the cells that the run found. Unlike G it keeps its relative accuracy.
  double minimum() {
    next_->keep({0, -1});
    for (std::size_t i = plan_.looks.size(); i-- > 0;) {
      const Look& coming = plan_.looks[i];
      const double n = i == 0 ? 0 : plan_.looks[i - 1].n;
      const Cells cells = i == 0 ? Cells{0, 0} : plan_.looks[i - 1].going().cells();
      if (cells.empty()) {
        next_->keep(cells);
        continue;
      }
      prepare(coming.n - n);
      kernels_[0].pull(*next_, cells, flat_cost_ * size_, *row_);
      add_tilted_costs(n, size_);
      const Cells going = coming.going().cells();
      add_tail(low, n, cells, going.lo - 1, true, 1);
      add_tail(high, n, cells, going.hi + 1, false, 1);
      std::swap(row_, next_);
    }
    return (*next_)[0];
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

  /// Adds sign × (the cost of a decision) × a tail under the hypothesis that it wrongs.
  void add_tail(Action decision, double n, Cells cells, Count limit, bool lower, double sign) {
    const Action wronged = decision == low ? high : low;
    Kernel& kernel = kernels_[1 + wronged];
    const Stretch tail = lower ? kernel.at_most(cells, limit) : kernel.at_least(cells, limit);
    if (tail.cells.empty()) return;
    const auto [scale, powers] = ratios_[wronged].over(n, tail.cells);
    const double weight = costs_.errors[wronged].weight;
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
    kernels_[0].pull(*next_, cells, -flat_cost_ * size_, *row_);
    if (cells.empty()) return;
    add_tilted_costs(step.n, -size_);
    const Cells below{cells.lo, std::min(cells.hi, step.cut)};
    add_tail(low, step.n, below, step.next_cut + 1, false, 1);
    add_tail(high, step.n, below, step.next_cut + 1, false, -1);
    const Cells above{std::max(cells.lo, step.cut + 1), cells.hi};
    add_tail(high, step.n, above, step.next_cut, true, 1);
    add_tail(low, step.n, above, step.next_cut, true, -1);
  }

  /// Leaves in the row the gain from the first cell that continues to the last.
  void find_gain(Step step) {
    const Cells possible{0, to_count(step.n * family_.support().hi)};
    Cells hull{std::min(step.next_cut + 1, next_->cells().empty() ? INT64_MAX : next_->cells().lo),
               std::max(step.next_cut, next_->cells().empty() ? INT64_MIN : next_->cells().hi)};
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
    Cells going = row_->cells();
    while (!going.empty() && !((*row_)[going.lo] > 0)) ++going.lo;
    while (!going.empty() && !((*row_)[going.hi] > 0)) --going.hi;
    row_->keep(going);
  }

  const Lagrangian& costs_;
  const CountFamily& family_;
  std::array<Tilt, 2> ratios_;  // of theta0 and theta1
  double flat_cost_ = 0;
  std::vector<std::pair<double, Tilt>> tilted_costs_;
  Plan plan_;
  double size_ = 0;
  Cells window_{};
  Count stride_ = 1;
  std::vector<Kernel> kernels_;  // under the base, theta0 and theta1
  std::array<Row, 2> rows_;
  Row* row_ = rows_.data();
  Row* next_ = &rows_[1];
};

}  // namespace

Induction induct_counts(const Lagrangian& costs, std::size_t last, bool with_minimum) {
  return CountInduction(costs).run(last, with_minimum);
}

}  // namespace kw
