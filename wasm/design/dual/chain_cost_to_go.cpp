#include "design/dual/cost_to_go.hpp"

namespace kw {
namespace {

/// Hands the Lagrangian's costs to the chain, whose own step takes their expectation.
class ChainCostToGo final : public CostToGo {
 public:
  explicit ChainCostToGo(const Lagrangian& costs)
      : costs_(costs),
        step_(costs.problem.chain()->backward(
            {costs.base, costs.spread, costs.negligible, costs.problem.fineness})) {}

  void move_to(double n, double next_n, const Regions& /*regions*/) override {
    n_ = n;
    group_ = next_n - n;
    step_->move_to(n);
  }

  [[nodiscard]] double at(double sum) const override {
    double total = step_->expected(sum);
    for (const Lagrangian::Cost& cost : costs_.sampling) total += group_ * cost.at(n_, sum);
    return total;
  }

  void tabulate(std::size_t look, std::span<const Regions> regions) override {
    std::vector<ValuePiece> pieces;
    for (const Region& region : regions[look]) {
      const bool continues = region.action == continuing;
      ValuePiece& piece =
          pieces.emplace_back(ValuePiece{{region.above, region.upto}, {}, continues});
      for (const auto& cost : continues ? costs_.sampling : costs_.charges[region.action]) {
        piece.costs.push_back({cost.theta, (continues ? group_ : 1) * cost.weight});
      }
    }
    const Problem& problem = costs_.problem;
    step_->set_value(problem.schedule.n(static_cast<double>(look)), pieces,
                     look < problem.past.size());
  }

  [[nodiscard]] double work() const override { return step_->work(); }

 private:
  const Lagrangian& costs_;
  std::unique_ptr<BackwardStep> step_;
  double n_ = 0;
  double group_ = 0;
};

}  // namespace

std::unique_ptr<CostToGo> make_chain_cost_to_go(const Lagrangian& costs) {
  return std::make_unique<ChainCostToGo>(costs);
}

}  // namespace kw
