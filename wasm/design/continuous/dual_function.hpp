#pragma once

#include "design/evaluator.hpp"
#include "design/size.hpp"

namespace kw {

/// Multipliers on continuous data, and the figures of the plan that they give.
struct DualPoint {
  Multipliers multipliers;
  double least_lagrangian;
  Plan plan;
  Risks errors;
  /// At each θ of the mixture, and then at each other θ that was asked for.
  std::vector<double> asn;
  /// The largest ASN over the mixture, or for a given θ the objective.
  double cost;
};

/// Tries multipliers for one problem on continuous data, and keeps the highest bound that they
/// give.
class DualFunction {
 public:
  /// Trials end once the bound passes `ceiling`. By default that is the largest objective that any
  /// plan can have, so it shows that there is none.
  DualFunction(const Problem& problem, Risks limits, Budget& budget, double ceiling = infinity);

  /// One induction and one forward pass. For the worst case, it first scales the multipliers so
  /// that the weights add up to 1. It returns nothing once the trials have ended, or if the plan
  /// would be too large.
  std::optional<DualPoint> at(Multipliers multipliers, std::span<const double> other_thetas = {});

  /// Takes note of a bound that was found in another way.
  void offer(const Bound& bound);
  [[nodiscard]] const Bound& bound() const { return bound_; }
  [[nodiscard]] bool above_ceiling() const { return bound_.at(limits) > ceiling_; }
  /// Whether the bound is above the ceiling, or the work allowed has been spent.
  [[nodiscard]] bool ended() const { return above_ceiling() || budget.spent() > until_; }

  /// Allows as much work again from now on.
  void renew() { until_ = infinity; }

  const Problem& problem;
  const Risks limits;
  Budget& budget;
  const Evaluator evaluator;

 private:
  double ceiling_;
  double until_ = infinity;
  std::optional<Size> first_size_;
  Bound bound_{{}, -infinity};
};

}  // namespace kw
