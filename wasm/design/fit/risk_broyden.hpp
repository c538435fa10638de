#pragma once

#include "design/fit/risk_equations.hpp"
#include "numeric/jacobian.hpp"

namespace kw {

/// Roughly the Jacobian of a test whose boundaries close, as measured on the normal family. `pull`
/// is how strongly θ shifts error from β to α. Only the number of steps of a fit depends on it.
Jacobian closing_jacobian(Risks limits, double pull);

/// Broyden's method for the risk equations. What it learns of the Jacobian serves its later calls.
class RiskBroyden {
 public:
  RiskBroyden(const RiskEquations& equations, const Jacobian& expected)
      : equations_(equations), expected_(expected), jacobian_(expected) {}

  /// The best point that it reaches. It ends at a solution, after 40 steps, or when it stops
  /// gaining, as it does among the jumps on counts. With `logits` it also moves θ, within them.
  [[nodiscard]] RiskPoint solve(RiskPoint start, std::optional<Range> logits = {});

  /// Where rounding noise exceeds the tolerance, aims ever further under the limits until the
  /// Search has a plan.
  void step_inside(const RiskPoint& from) const;

 private:
  [[nodiscard]] Jacobian::Vector step_from(const RiskPoint& from, double aim,
                                           bool with_theta) const;
  void measure_jacobian(const RiskPoint& at, bool with_theta);

  const RiskEquations& equations_;
  Jacobian expected_;
  Jacobian jacobian_;
};

}  // namespace kw
