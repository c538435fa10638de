#include <stdexcept>
#include <utility>

#include "plan/sub_density.hpp"

namespace kw {
namespace {

/// Derivatives in θ are central differences over this many standard errors.
constexpr double difference_step = 0.01;

/// The runs still going, for a statistic that takes its own steps.
class ChainSubDensity final : public SubDensity {
 public:
  using SubDensity::SubDensity;

  double mass(std::size_t which) override { return continued(thetas[which]); }

  double chance(std::size_t which, Region region) override {
    arrive();
    return arrivals_->chance(thetas[which], {region.above, region.upto});
  }

  [[nodiscard]] Moments moments() const override {
    if (coming == 0) return {.mass = 1};
    const double variance = plan.family->variance(thetas[0]);
    const double step = difference_step / std::sqrt(n * variance);
    const double here = continued(thetas[0]);
    const double below = continued(thetas[0] - step * variance);
    const double above = continued(thetas[0] + step * variance);
    return {here, (above - below) / (2 * step),
            (above - 2 * here + below) / (step * step) + n * variance * here};
  }

  void advance() override {
    arrive();
    going_.clear();
    for (const Region region : plan.looks[coming]) {
      if (region.action == continuing) going_.push_back({region.above, region.upto});
    }
    n = plan.looks[coming++].n;
    passed_ = std::exchange(arrivals_, nullptr);
  }

  void weigh_by_sum() override { throw std::logic_error("a chain is not a sum."); }
  ScaledSum arriving(double /*sum*/) override { throw std::logic_error("a chain is not a sum."); }

 private:
  void arrive() {
    if (arrivals_) return;
    const double size = plan.looks[coming].n;
    arrivals_ =
        passed_ ? passed_->next(size, going_) : plan.chain()->arrivals(size, accuracy.fineness);
  }

  [[nodiscard]] double continued(double theta) const {
    if (coming == 0) return 1;
    double total = 0;
    for (const Range sums : going_) total += passed_->chance(theta, sums);
    return total;
  }

  // At the last look passed.
  std::shared_ptr<const Arrivals> passed_;
  std::vector<Range> going_;
  // At the coming look, once they are needed.
  std::shared_ptr<const Arrivals> arrivals_;
};

}  // namespace

std::unique_ptr<SubDensity> make_chain_sub_density(const Plan& plan, std::span<const double> thetas,
                                                   Accuracy accuracy) {
  return std::make_unique<ChainSubDensity>(plan, thetas, accuracy);
}

}  // namespace kw
