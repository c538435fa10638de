#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <string>

#include "numeric/random.hpp"
#include "numeric/range.hpp"
#include "numeric/scales.hpp"

namespace kw {

/// The log of a likelihood ratio after n observations: slope × sum − drift × n.
struct LogRatio {
  double slope;  // η(θ) − η(base)
  double drift;  // b(θ) − b(base)

  [[nodiscard]] double at(double n, double sum) const { return slope * sum - drift * n; }
  /// The sum at which the log ratio equals `level`.
  [[nodiscard]] double sum_where(double n, double level) const {
    return (level + drift * n) / slope;
  }
};

/// A user's observation is origin + unit × the family's own.
struct Units {
  double origin = 0;
  double unit = 1;

  [[nodiscard]] double to_user(double n, double sum) const { return n * origin + unit * sum; }
  [[nodiscard]] double from_user(double n, double sum) const {
    return origin == 0 ? sum / unit : std::fma(-n, origin, sum) / unit;
  }
};

/// Sums this unlikely are left out of a bracket for a root, and of an estimate of work.
inline constexpr double remote_chance = 1e-30;

using Sampler = std::function<double(Random&)>;

/// A one-parameter exponential family. It is closed under sums: `size` is how many observations
/// are added up.
class Family {
 public:
  Family() = default;
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  virtual ~Family() = default;

  /// The distance between neighbouring sums: 1 for counts, 0 for continuous data.
  [[nodiscard]] virtual double spacing() const = 0;
  [[nodiscard]] bool discrete() const { return spacing() > 0; }

  /// Refuses a user's θ outside the parameter range. A `hypothesis` has a narrower one.
  virtual void check(const std::string& field, double theta, bool hypothesis) const = 0;
  /// The units in which a problem whose smaller hypothesis is `theta` is best computed.
  [[nodiscard]] virtual Units units(double /*theta*/) const { return {}; }

  /// The values of one observation.
  [[nodiscard]] virtual Range support() const { return {0, infinity}; }
  /// The mean of one observation is θ times this.
  [[nodiscard]] virtual double trials() const { return 1; }
  [[nodiscard]] virtual double variance(double theta) const = 0;
  /// The upper tail of a sum falls at least as fast as exp(−x / tail_scale).
  [[nodiscard]] virtual double tail_scale(double theta) const = 0;
  [[nodiscard]] virtual LogRatio log_ratio(double theta, double base) const = 0;

  /// The density or mass of a sum, and its two inclusive tails, each computed directly.
  [[nodiscard]] virtual double density(double x, double size, double theta) const = 0;
  [[nodiscard]] virtual double at_most(double x, double size, double theta) const = 0;
  [[nodiscard]] virtual double at_least(double x, double size, double theta) const = 0;
  [[nodiscard]] virtual Sampler sampler(double size, double theta) const = 0;

  [[nodiscard]] double mean(double theta) const { return theta * trials(); }
  /// Whether θ is an end of a count's range, where every observation is the same.
  [[nodiscard]] bool certain(double theta) const { return variance(theta) == 0; }
  [[nodiscard]] Range parameters() const {
    return {support().lo / trials(), support().hi / trials()};
  }
  /// dθ/dη
  [[nodiscard]] double theta_per_natural(double theta) const { return variance(theta) / trials(); }
  /// The Kullback-Leibler divergence of one observation from `other`, when theta is true.
  [[nodiscard]] double divergence(double theta, double other) const {
    return std::max(log_ratio(theta, other).at(1, mean(theta)), tiny);
  }
  /// Holds a sum but for a chance of `negligible` at each end (Bernstein's inequality), whichever θ
  /// in `thetas` is true.
  [[nodiscard]] Range likely_sums(Range thetas, double size, double negligible) const {
    const double depth = -std::log(negligible);
    const auto spread = [&](double theta) { return std::sqrt(2 * depth * size * variance(theta)); };
    const double lo = size * mean(thetas.lo) - spread(thetas.lo) - depth * spacing();
    const double hi = size * mean(thetas.hi) + spread(thetas.hi) + depth * tail_scale(thetas.hi);
    return {std::max(lo, size * support().lo), std::min(hi, size * support().hi)};
  }
};

class CountFamily : public Family {
 public:
  [[nodiscard]] double spacing() const final { return 1; }
  [[nodiscard]] double tail_scale(double /*theta*/) const override { return 1; }
  /// P(x + 1) / P(x)
  [[nodiscard]] virtual double mass_ratio(double x, double size, double theta) const = 0;
};

/// Its density is x^(order − 1) exp(−x / tail_scale) up to a constant, or normal if order is
/// infinite.
class ContinuousFamily : public Family {
 public:
  [[nodiscard]] double spacing() const final { return 0; }
  [[nodiscard]] virtual double order(double size) const = 0;
};

inline const CountFamily& counts(const Family& family) {
  return dynamic_cast<const CountFamily&>(family);
}

inline const ContinuousFamily& continuous(const Family& family) {
  return dynamic_cast<const ContinuousFamily&>(family);
}

/// log(a / b), accurate when they are close.
inline double log_quotient(double a, double b) {
  return std::abs(a - b) < b / 2 ? std::log1p((a - b) / b) : std::log(a) - std::log(b);
}

}  // namespace kw
