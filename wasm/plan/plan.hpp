#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "model/process.hpp"
#include "plan/look.hpp"

namespace kw {

/// The most looks that a plan may list.
inline constexpr double most_looks = 1e6;

/// For each hypothesis, the chance of any decision but its own, or a limit on that chance. In a
/// one-sided test these are α and β, in that order.
using Risks = PerDecision;

/// Below the API, theta0 < theta1 always, and the decisions `low` and `high` are for them. In a
/// two-sided test they are the two alternatives, and the null hypothesis lies between them.
struct Hypotheses : Process {
  double theta0 = 0;
  double theta1 = 0;
  std::optional<double> theta_middle;

  [[nodiscard]] std::span<const Action> decisions() const {
    static constexpr std::array all{low, high, middle};
    return {all.data(), theta_middle ? 3U : 2U};
  }
  /// The θ under which a decision is the right one.
  [[nodiscard]] double theta_for(Action decision) const {
    return decision == low ? theta0 : decision == high ? theta1 : theta_middle.value_or(theta0);
  }
  [[nodiscard]] Range between() const { return {theta0, theta1}; }
  /// The same, but an end of the parameter range is moved just inside it, where η is finite.
  [[nodiscard]] Range interior() const {
    const Range range = family->parameters();
    const double step = 1e-3 * (theta1 - theta0);
    return {theta0 == range.lo ? theta0 + step : theta0,
            theta1 == range.hi ? theta1 - step : theta1};
  }
  /// Of theta1 to theta0, for independent observations. For a lot, or for a hypothesis at an end
  /// of the range, it is only a guide.
  [[nodiscard]] LogRatio log_ratio() const {
    return family->log_ratio(interior().hi, interior().lo);
  }
  /// The θ at which that ratio has no drift.
  [[nodiscard]] double indifferent() const {
    return interior().clamp(log_ratio().sum_where(1, 0) / family->trials());
  }
};

struct Plan : Hypotheses {
  std::vector<Look> looks;
  /// An SPRT whose lines go on past the last look.
  bool open = false;

  /// The observations between look i and the one before.
  [[nodiscard]] double group(std::size_t i) const {
    return looks[i].n - (i == 0 ? 0 : looks[i - 1].n);
  }
};

/// What may be changed in a plan, by a search or by tidying.
struct StoppingConstraints {
  /// The decisions allowed before the end.
  Actions early = any_decision;
  /// This many looks have been made, and stay as they are.
  std::size_t settled = 0;
};

/// Rounds real-valued limits as the user's units will, so that the plan judged is the plan given.
inline void round_to_units(Plan& plan, Units units) {
  if (plan.family->discrete() || units.origin == 0) return;
  for (Look& look : plan.looks) {
    const double n = look.n;
    look = look.moved(n, [&](double edge) { return units.from_user(n, units.to_user(n, edge)); });
  }
}

/// The largest count at or below x, and the largest strictly below it. A value within rounding of a
/// whole number counts as that number. Continuous sums are left as they are.
inline double count_at_most(double x, double spacing) {
  return spacing == 0 || std::isinf(x) ? x : std::floor(x + 1e-13 * (1 + std::abs(x)));
}

inline double count_below(double x, double spacing) {
  return spacing == 0 || std::isinf(x) ? x : std::ceil(x - 1e-13 * (1 + std::abs(x))) - 1;
}

}  // namespace kw
