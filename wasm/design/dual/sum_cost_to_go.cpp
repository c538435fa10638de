#include "design/dual/cost_to_go.hpp"
#include "model/convolution.hpp"

namespace kw {
namespace {

constexpr double work_per_cost = 120;
constexpr double work_per_panel = 12;
/// A steep cost gets narrower panels while its logarithm falls through these depths.
constexpr Range graded_depths{1.5, 40};

/// Where the next look stops, the expectation is a tail. On each stretch where it goes on, V lies
/// on a mesh over −s: looking ahead is then the same convolution as carrying a density forward.
class SumCostToGo final : public CostToGo {
 public:
  explicit SumCostToGo(const Lagrangian& costs)
      : costs_(costs),
        problem_(costs.problem),
        family_(continuous(*problem_.family)),
        steepness_(problem_.log_ratio().slope) {}

  void move_to(double n, double next_n, const Regions& regions) override {
    n_ = n;
    if (next_n - n != group_) {
      group_ = next_n - n;
      steps_ = family_.likely_sums(costs_.spread, group_, costs_.negligible);
      convolutions_.clear();
    }
    loaded_ = stretches_.size();
    work_per_sum_ = work_per_cost * static_cast<double>(costs_.sampling.size() + regions.size());
    while (convolutions_.size() < loaded_) {
      convolutions_.push_back(make_convolution(family_, costs_.base, group_, steps_));
    }
    for (std::size_t i = 0; i < loaded_; ++i) {
      convolutions_[i]->load(stretches_[i].mesh, stretches_[i].values);
      work_per_sum_ += work_per_panel * static_cast<double>(stretches_[i].mesh.panels.size());
    }
    charges_.clear();
    for (const Region& region : regions) {
      if (region.action == continuing) continue;
      for (const Lagrangian::Cost& cost : costs_.charges[region.action]) {
        charges_.push_back({&cost, region});
      }
    }
  }

  [[nodiscard]] double at(double sum) const override {
    work_ += work_per_sum_;
    double total = 0;
    for (std::size_t i = 0; i < loaded_; ++i) total += convolutions_[i]->at(-sum);
    if (n_ > 0 || !costs_.problem.timed) {
      for (const Lagrangian::Cost& cost : costs_.sampling) total += group_ * cost.at(n_, sum);
    }
    for (const Charge& charge : charges_) {
      const double share = chance(charge, sum);
      if (share > 0) total += share * charge.cost->at(n_, sum);
    }
    return total;
  }

  void tabulate(std::size_t look, std::span<const Regions> regions) override {
    n_ = size_at(look);
    std::size_t count = 0;
    for (const Region& region : regions[look]) {
      if (region.action != continuing) continue;
      const Range sums = finite_part(region, look);
      if (stretches_.size() == count) stretches_.emplace_back();
      auto& [mesh, values] = stretches_[count++];
      const Resolution resolution = resolution_at(look);
      mesh.lay({-sums.hi, -sums.lo}, resolution, kinks(look, regions, sums, resolution));
      values.clear();
      for (const double node : mesh.nodes) values.push_back(at(-node));
    }
    stretches_.resize(count);
  }

  [[nodiscard]] double work() const override { return work_; }

 private:
  struct Stretch {
    Mesh mesh;
    std::vector<double> values;
  };

  /// A cost that is paid if the next sum lies in a region.
  struct Charge {
    const Lagrangian::Cost* cost;
    Region region;
  };

  [[nodiscard]] double size_at(std::size_t look) const {
    return problem_.schedule.n(static_cast<double>(look));
  }

  [[nodiscard]] double chance(const Charge& charge, double sum) const {
    const double theta = charge.cost->theta;
    if (charge.region.upto - sum <= steps_.lo || charge.region.above - sum >= steps_.hi) return 0;
    const bool lies_below = charge.region.above - sum < group_ * family_.mean(theta);
    double total = 0;
    charge.region.as_tails(0, lies_below, [&](double limit, bool lower, double sign) {
      const double step = limit - sum;
      if (lower ? step <= steps_.lo : step >= steps_.hi) return;
      const bool certain = lower ? step >= steps_.hi : step <= steps_.lo;
      total += sign * (certain ? 1
                       : lower ? family_.at_most(step, group_, theta)
                               : family_.at_least(step, group_, theta));
    });
    return total;
  }

  /// A stretch with no end is cut off beyond the sums that are likely, or near a limit.
  [[nodiscard]] Range finite_part(const Region& region, std::size_t look) const {
    Range sums{std::max(region.above, n_ * family_.support().lo), region.upto};
    if (std::isfinite(sums.width())) return sums;
    const double group = n_ - (look == 0 ? 0 : size_at(look - 1));
    // Far out on one side, V is at most the cost of sampling to the end and deciding for that side.
    const auto reach = [&](Action decision, double size) {
      Range thetas{costs_.base, costs_.base};
      for (const auto* parts : {&costs_.sampling, &costs_.charges[decision]}) {
        for (const Lagrangian::Cost& cost : *parts) {
          thetas = {std::min(thetas.lo, cost.theta), std::max(thetas.hi, cost.theta)};
        }
      }
      return family_.likely_sums(thetas, size, costs_.negligible);
    };
    if (std::isinf(sums.lo)) {
      sums.lo = std::min(reach(low, n_).lo, sums.hi - reach(low, group).width());
    }
    if (std::isinf(sums.hi)) {
      sums.hi = std::max(reach(high, n_).hi, sums.lo + reach(high, group).width());
    }
    return sums;
  }

  /// Panels are narrow enough for costs under this θ. Those under a far smaller one matter only
  /// beside the low end of a stretch, and get narrower panels there.
  [[nodiscard]] double resolved_theta() const {
    const bool positive = std::isfinite(family_.parameters().lo);
    return positive ? std::max(problem_.theta0, costs_.base / 2) : problem_.theta0;
  }

  [[nodiscard]] Resolution resolution_at(std::size_t look) const {
    const double group = std::min(group_, n_ - (look == 0 ? 0 : size_at(look - 1)));
    return {widest_panel(family_, resolved_theta(), group, steepness_) / problem_.fineness,
            problem_.fineness};
  }

  /// V bends at each later limit, or jumps at one that was imposed, and every group on the way back
  /// smooths that by its order. The cost of sampling under a far θ is steep beside one end.
  std::span<const Kink> kinks(std::size_t look, std::span<const Regions> regions, Range sums,
                              Resolution resolution) {
    kinks_.clear();
    for (std::size_t i = look + 1; i < regions.size(); ++i) {
      const double order = family_.order(size_at(i) - n_) + (i < problem_.past.size() ? 0 : 1);
      if (order >= resolution.smooth_order()) break;
      bool goes_on = false;
      for (const Region& region : regions[i]) {
        if (region.above > 0) kinks_.push_back({-region.above, order});
        goes_on = goes_on || region.action == continuing;
      }
      if (!goes_on) break;
    }
    for (const double theta : {costs_.spread.lo, costs_.spread.hi}) {
      if (Range{resolved_theta(), problem_.theta1}.holds(theta)) continue;
      const double slope = family_.log_ratio(theta, costs_.base).slope;
      const double end = slope < 0 ? sums.lo : sums.hi;
      const double deepest = std::min(graded_depths.hi, 2 * resolution.widest * std::abs(slope));
      for (double depth = graded_depths.lo / problem_.fineness; depth < deepest;
           depth *= 1 + 1 / problem_.fineness) {
        kinks_.push_back({-(end - depth / slope), 1});
      }
    }
    return kinks_;
  }

  const Lagrangian& costs_;
  const Problem& problem_;
  const ContinuousFamily& family_;
  double steepness_;
  double n_ = 0;
  double group_ = 0;
  Range steps_{};
  std::vector<Charge> charges_;
  std::vector<Stretch> stretches_;
  std::vector<Kink> kinks_;
  std::vector<std::unique_ptr<Convolution>> convolutions_;
  std::size_t loaded_ = 0;
  double work_per_sum_ = 0;
  mutable double work_ = 0;
};

}  // namespace

std::unique_ptr<CostToGo> make_sum_cost_to_go(const Lagrangian& costs) {
  return std::make_unique<SumCostToGo>(costs);
}

}  // namespace kw
