#pragma once

#include <boost/random/normal_distribution.hpp>
#include <numbers>

#include "error.hpp"
#include "model/family.hpp"

namespace kw {

/// Measurements with mean θ and a known standard deviation. In its own units that is 1 and the
/// smaller hypothesis is 0, so shifting and scaling the data changes nothing.
class Normal final : public ContinuousFamily {
 public:
  explicit Normal(double sd) : sd_(sd) { require_positive("sd", sd, 1e-50, 1e50); }

  void check(const std::string& field, double theta, bool /*hypothesis*/) const override {
    require(std::abs(theta) <= 1e12 * sd_, field, "within 1e12 standard deviations of 0", theta,
            {.name = "range", .least = -1e12 * sd_, .most = 1e12 * sd_});
  }
  [[nodiscard]] Units units(double theta) const override { return {theta, sd_}; }
  [[nodiscard]] Range support() const override { return {-infinity, infinity}; }
  [[nodiscard]] double variance(double /*theta*/) const override { return 1; }
  [[nodiscard]] double tail_scale(double /*theta*/) const override { return 0; }
  [[nodiscard]] double order(double /*size*/) const override { return infinity; }
  [[nodiscard]] LogRatio log_ratio(double theta, double base) const override {
    return {theta - base, (theta - base) * (theta + base) / 2};
  }
  [[nodiscard]] double density(double x, double size, double theta) const override {
    const double off = x - size * theta;
    return std::exp(-off * off / (2 * size)) / std::sqrt(2 * std::numbers::pi * size);
  }
  [[nodiscard]] double at_most(double x, double size, double theta) const override {
    return std::erfc((size * theta - x) / std::sqrt(2 * size)) / 2;
  }
  [[nodiscard]] double at_least(double x, double size, double theta) const override {
    return at_most(-x, size, -theta);
  }
  [[nodiscard]] Sampler sampler(double size, double theta) const override {
    return boost::random::normal_distribution<double>(size * theta, std::sqrt(size));
  }

 private:
  double sd_;
};

}  // namespace kw
