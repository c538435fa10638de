#pragma once

#include <cmath>
#include <numbers>
#include <optional>

#include "numeric/standard_normal.hpp"

namespace kw {

/// The error spending functions of Lan and DeMets (1983), and of Hwang, Shih and DeCani (1990).
struct SpendingFunction {
  enum class Kind { obrien_fleming, pocock, hwang_shih_decani };
  Kind kind = Kind::obrien_fleming;
  double gamma = 0;

  /// How much of a one-sided risk is spent by the information fraction t.
  [[nodiscard]] double spent(double risk, double t) const {
    if (t >= 1) return risk;
    if (kind == Kind::pocock) return risk * std::log1p((std::numbers::e - 1) * t);
    if (kind == Kind::obrien_fleming) {
      return 2 * normal_tail(normal_deviate(risk / 2) / std::sqrt(t));
    }
    return risk * (gamma == 0 ? t : std::expm1(-gamma * t) / std::expm1(-gamma));
  }

  bool operator==(const SpendingFunction&) const = default;
};

/// With no function for β there is no futility stop.
struct Spending {
  SpendingFunction alpha;
  std::optional<SpendingFunction> beta;

  bool operator==(const Spending&) const = default;
};

}  // namespace kw
