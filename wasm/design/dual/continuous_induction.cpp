#include "design/dual/induction.hpp"
#include "model/convolution.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

/// V(n, s) = min(stopping cost, go), where go = the group's cost + ∫ f(x) V(next n, s + x) dx.
/// Beyond the next limits that integral is a tail. Between them V lies on a mesh, which is laid
/// over −s: looking ahead then becomes the same convolution as carrying a density forward.
class ContinuousInduction {
 public:
  explicit ContinuousInduction(const Lagrangian& costs)
      : costs_(costs), family_(continuous(*costs.problem.family)), plan_{costs.problem, {}} {}

  Induction run() {
    const Schedule& schedule = costs_.problem.schedule;
    const auto last = static_cast<std::size_t>(costs_.last_look());
    plan_.looks.resize(last + 1);
    for (std::size_t i = last + 1; i-- > 0;) {
      n_ = schedule.n(static_cast<double>(i));
      const double cut = costs_.cut(n_);
      plan_.looks[i] = {n_, cut, cut};
      if (i == last) continue;
      prepare(i + 1);
      Range going{cut, cut};
      if (costs_.regular) {
        going = around(cut);
      } else if (const std::vector<double> ends = anywhere(cut); !ends.empty()) {
        going = {ends.front(), ends.back()};
        if (ends.size() > 2) gap_ends_[i].assign(ends.begin() + 1, ends.end() - 1);
      }
      if (going.lo < going.hi) {
        plan_.looks[i] = {n_, going.lo, going.hi};
        if (!going.holds(cut)) plan_.looks[i].cut = cut;
      }
      tabulate(i, going);
    }
    n_ = 0;
    prepare(0);
    const double minimum = go(0);
    return {std::move(plan_), minimum, {}};
  }

 private:
  void prepare(std::size_t coming) {
    coming_ = &plan_.looks[coming];
    const double size = coming_->n - n_;
    if (size != size_) {
      size_ = size;
      steps_ = family_.likely_sums(costs_.problem.between(), size, costs_.negligible);
      sd_ = std::sqrt(size * family_.variance(costs_.base));
      convolution_ = make_convolution(family_, costs_.base, size, steps_);
    }
    convolution_->load(mesh_, values_);
  }

  [[nodiscard]] double stop(double sum) const {
    return std::min(costs_.rejecting.at(n_, sum), costs_.accepting.at(n_, sum));
  }

  [[nodiscard]] double go(double sum) const {
    double total = convolution_->at(-sum);
    for (const Lagrangian::Cost& cost : costs_.sampling) {
      total += size_ * (cost.ratio.slope == 0 ? cost.weight : cost.at(n_, sum));
    }
    const auto tails_of = [&](const Lagrangian::Cost& cost, double theta) {
      return [&, theta](double limit, bool lower, double sign) {
        const double step = limit - sum;
        if (lower ? step <= steps_.lo : step >= steps_.hi) return;
        total +=
            sign * cost.at(n_, sum) *
            (lower ? family_.at_most(step, size_, theta) : family_.at_least(step, size_, theta));
      };
    };
    coming_->low_decision(0, tails_of(costs_.accepting, plan_.theta1));
    coming_->high_decision(0, tails_of(costs_.rejecting, plan_.theta0));
    return total;
  }

  /// Positive where continuing is better. Far outside the hypotheses the true gain falls below the
  /// quadrature's noise, and there a run stops.
  [[nodiscard]] double advantage(double sum) const {
    const double ratio = std::clamp(stop(sum) / std::max(go(sum), 1e-300), 1e-300, 1e300);
    return std::log(ratio) - (costs_.regular ? 0 : 1e-10);
  }

  [[nodiscard]] Tolerance tolerance() const { return {.width = 1e-10 * sd_}; }

  /// The interval around the cut. Each end is sought from where it lay at the next look.
  Range around(double cut) {
    const Range affordable = costs_.affordable(n_);
    const double seed = std::max(cut, family_.support().lo);
    if (!affordable.holds(seed) || advantage(seed) <= 0) return {cut, cut};
    const double shift = cut - costs_.cut(coming_->n);
    const auto find_end = [&](double direction, double later, double limit, double& drift) {
      const double guess = later + shift;
      const auto outward = [&](double x) { return advantage(direction * x); };
      const Range root =
          falling_root(outward, direction * (guess + drift), sd_ / 256 + std::abs(drift) / 8,
                       {direction * seed, direction * limit}, tolerance());
      const double end = direction * (root.lo + root.hi) / 2;
      drift = end - guess;
      return end;
    };
    return {find_end(-1, coming_->low, affordable.lo, drift_.lo),
            find_end(1, coming_->high, affordable.hi, drift_.hi)};
  }

  /// The two ends of each stretch that continues, by a scan of all the sums that could.
  [[nodiscard]] std::vector<double> anywhere(double cut) const {
    const Range affordable = costs_.affordable(n_);
    const Range steps = family_.likely_sums(costs_.problem.between(), size_, 1e-11);
    const double next_cut = costs_.cut(coming_->n);
    const Range range{
        std::max(std::min(std::min(coming_->low, next_cut) - steps.hi, cut), affordable.lo),
        std::min(std::max(std::max(coming_->high, next_cut) - steps.lo, cut), affordable.hi)};
    if (!(range.lo < range.hi)) return {};
    const double stride = std::min(sd_ / 2, 1 / costs_.evidence.slope);
    return positive_stretches([this](double sum) { return advantage(sum); }, range, cut, stride,
                              tolerance());
  }

  /// V bends at each later limit, and every group on the way back smooths that by its order.
  void tabulate(std::size_t look, Range going) {
    const double fineness = costs_.problem.fineness;
    const double group = std::min(
        size_, look == 0 ? n_ : n_ - costs_.problem.schedule.n(static_cast<double>(look - 1)));

    const Resolution resolution{
        widest_panel(family_, plan_.theta0, group, costs_.evidence.slope) / fineness, fineness};
    kinks_.clear();
    add_gap_kinks(look, 1);
    if (gap_ends_.contains(look)) kinks_.push_back({-costs_.cut(n_), 1});
    for (std::size_t i = look + 1; i < plan_.looks.size(); ++i) {
      const Look& later = plan_.looks[i];
      const double order = family_.order(later.n - n_) + 1;
      if (order >= resolution.smooth_order()) break;
      for (const double at : {later.low, later.high, later.cut}) {
        if (at > 0) kinks_.push_back({-at, order});
      }
      add_gap_kinks(i, order);
      if (later.closed(0)) break;
    }
    mesh_.lay({-going.hi, -going.lo}, resolution, kinks_);
    values_.clear();
    for (const double node : mesh_.nodes) {
      values_.push_back(costs_.regular ? go(-node) : std::min(go(-node), stop(-node)));
    }
  }

  void add_gap_kinks(std::size_t look, double order) {
    const auto found = gap_ends_.find(look);
    if (found == gap_ends_.end()) return;
    for (const double at : found->second) kinks_.push_back({-at, order});
  }

  const Lagrangian& costs_;
  const ContinuousFamily& family_;
  std::map<std::size_t, std::vector<double>> gap_ends_;  // where sums between a look's limits stop
  Plan plan_;
  double n_ = 0;
  const Look* coming_ = nullptr;
  double size_ = 0;
  double sd_ = 0;
  Range steps_{};
  Range drift_{};  // how far each end moved at the last step, beyond the cut's own move
  Mesh mesh_;
  std::vector<Kink> kinks_;
  std::vector<double> values_;
  std::unique_ptr<Convolution> convolution_;
};

}  // namespace

Induction induct_continuous(const Lagrangian& costs) { return ContinuousInduction(costs).run(); }

}  // namespace kw
