#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kw {

/// The shares of subjects with an event in two arms, and the arms' sizes.
struct TwoRates {
  double a;
  double b;
  double size_a;
  double size_b;

  /// Of b − a, if these are the true rates.
  [[nodiscard]] double variance() const { return a * (1 - a) / size_a + b * (1 - b) / size_b; }

  /// The most likely rates with b − a = d: the root of a cubic (Farrington and Manning, 1990).
  [[nodiscard]] TwoRates restricted(double d) const {
    const double ratio = size_a / size_b;
    const double cubic = 1 + ratio;
    double rate = (b + ratio * a) / cubic;
    if (d != 0) {
      const double square = -(cubic + b + ratio * a + d * (ratio + 2)) / (3 * cubic);
      const double linear = (d * d + d * (2 * b + cubic) + b + ratio * a) / cubic;
      const double constant = -b * d * (1 + d) / cubic;
      const double v = square * square * square - square * linear / 2 + constant / 2;
      const double u = std::sqrt(std::max(square * square - linear / 3, 1e-100));
      const double angle = std::acos(std::clamp(v / (u * u * u), -1.0, 1.0));
      rate = 2 * u * std::cos((std::numbers::pi + angle) / 3) - square;
      rate = std::clamp(rate, std::max(d, 0.0), std::min(1 + d, 1.0));
    }
    return {rate - d, rate, size_a, size_b};
  }

  /// The score statistic against b − a = d. It is 0 while all subjects are alike and d is 0.
  [[nodiscard]] double score(double d) const {
    const double null_variance = restricted(d).variance();
    return null_variance > 0 ? (b - a - d) / std::sqrt(null_variance) : 0;
  }
};

}  // namespace kw
