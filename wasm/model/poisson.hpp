#pragma once

#include <boost/math/special_functions/gamma.hpp>
#include <boost/random/poisson_distribution.hpp>

#include "error.hpp"
#include "model/family.hpp"
#include "model/incomplete_gamma.hpp"

namespace kw {

/// The range of the mean of an unbounded count.
inline void check_mean_count(const std::string& field, double theta, bool hypothesis) {
  if (hypothesis) return require_positive(field, theta, 1e-100, 1e12);
  require_within(field, theta, 0, 1e15);
}

inline double draw_poisson(double mean, Random& random) {
  // Past 2^53 a double cannot hold the count, and its spread is under 1e-8 of it.
  if (mean <= 0 || mean > 9e15) return std::round(mean);
  return static_cast<double>(boost::random::poisson_distribution<Count>(mean)(random));
}

/// Counts of independent events; θ is the mean.
class Poisson final : public CountFamily {
 public:
  void check(const std::string& field, double theta, bool hypothesis) const override {
    require_at_least(field, theta, 0);
    check_mean_count(field, theta, hypothesis && theta > 0);
  }
  [[nodiscard]] double variance(double theta) const override { return theta; }
  [[nodiscard]] LogRatio log_ratio(double theta, double base) const override {
    return {log_quotient(theta, base), theta - base};
  }
  [[nodiscard]] double mass_ratio(double x, double size, double theta) const override {
    return size * theta / (x + 1);
  }
  [[nodiscard]] double density(double x, double size, double theta) const override {
    return x < 0 ? 0 : boost::math::gamma_p_derivative(x + 1, size * theta);
  }
  [[nodiscard]] double at_most(double x, double size, double theta) const override {
    return x < 0 ? 0 : upper_gamma(x + 1, size * theta);
  }
  [[nodiscard]] double at_least(double x, double size, double theta) const override {
    return x <= 0 ? 1 : lower_gamma(x, size * theta);
  }
  [[nodiscard]] Sampler sampler(double size, double theta) const override {
    return [mean = size * theta](Random& random) { return draw_poisson(mean, random); };
  }
};

}  // namespace kw
