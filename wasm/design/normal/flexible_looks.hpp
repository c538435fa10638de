#pragma once

#include "design/normal/error_spending.hpp"
#include "design/normal/spending_function.hpp"

namespace kw {

/// The limits of analyses at any sizes, by the error spending that a plan implies: the chance of
/// each error by each of its looks, joined by straight lines or by the plan's own spending
/// functions.
class FlexibleLooks {
 public:
  /// The plan must outlive this and its copies.
  FlexibleLooks(const Plan& plan, const NormalTest& test, const std::optional<Spending>& spending);

  /// Adds an analysis. One that is `last` spends all the α that is left, and decides.
  void add(double n, bool last);

  [[nodiscard]] const std::vector<Look>& looks() const { return looks_; }

  /// How many of the first analyses are the plan's own looks.
  [[nodiscard]] std::size_t planned() const { return planned_; }

 private:
  void measure_plan();
  [[nodiscard]] Allowance allowance(double n, bool last) const;

  const Plan* plan_;
  NormalTest test_;
  std::optional<Spending> spending_;
  /// What the plan has spent by each look. It is measured once an analysis leaves the plan.
  std::vector<PerDecision> spent_;
  /// The β that a spending design was made for. Rounding its sizes up left its own a little less.
  double nominal_beta_ = 0;
  ErrorSpending errors_;
  std::vector<Look> looks_;
  std::size_t planned_ = 0;
  /// The size at which `errors_` took its last look.
  double counted_ = 0;
};

}  // namespace kw
