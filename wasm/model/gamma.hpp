#pragma once

#include <boost/random/gamma_distribution.hpp>
#include <map>

#include "error.hpp"
#include "model/family.hpp"
#include "model/gamma_tails.hpp"

namespace kw {

/// Lifetimes with mean θ and a known shape. The exponential has shape 1.
class Gamma final : public ContinuousFamily {
 public:
  explicit Gamma(double shape) : k_(shape) { require_positive("shape", shape, 1e-6, 1e6); }

  void check(const std::string& field, double theta, bool hypothesis) const override {
    require_positive(field, theta, hypothesis ? 1e-30 : 1e-50, hypothesis ? 1e30 : 1e50);
  }
  [[nodiscard]] double variance(double theta) const override { return theta * theta / k_; }
  [[nodiscard]] double tail_scale(double theta) const override { return theta / k_; }
  [[nodiscard]] double order(double size) const override { return size * k_; }
  [[nodiscard]] LogRatio log_ratio(double theta, double base) const override {
    return {k_ * (theta - base) / (theta * base), k_ * log_quotient(theta, base)};
  }
  [[nodiscard]] double density(double x, double size, double theta) const override {
    const double rate = k_ / theta;
    return x <= 0 ? 0 : rate * boost::math::gamma_p_derivative(order(size), rate * x);
  }
  [[nodiscard]] double at_most(double x, double size, double theta) const override {
    const double scaled = std::max(x, 0.0) * k_ / theta;
    if (order(size) == 1) return -std::expm1(-scaled);
    return tabulated(size) ? tails(size).lower(scaled) : lower_gamma(order(size), scaled);
  }
  [[nodiscard]] double at_least(double x, double size, double theta) const override {
    const double scaled = std::max(x, 0.0) * k_ / theta;
    if (order(size) == 1) return std::exp(-scaled);
    return tabulated(size) ? tails(size).upper(scaled) : upper_gamma(order(size), scaled);
  }
  [[nodiscard]] Sampler sampler(double size, double theta) const override {
    return boost::random::gamma_distribution<double>(order(size), theta / k_);
  }

 private:
  [[nodiscard]] bool tabulated(double size) const {
    return order(size) <= GammaTails::largest_order;
  }
  GammaTails& tails(double size) const {
    return tails_.try_emplace(size, order(size)).first->second;
  }

  double k_;
  mutable std::map<double, GammaTails> tails_;  // by the size of a group
};

}  // namespace kw
