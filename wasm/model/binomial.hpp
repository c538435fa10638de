#pragma once

#include <boost/math/special_functions/beta.hpp>
#include <boost/random/binomial_distribution.hpp>

#include "error.hpp"
#include "model/family.hpp"

namespace kw {

/// Successes out of a fixed number of trials; θ is their probability.
class Binomial final : public CountFamily {
 public:
  explicit Binomial(double trials) : trials_(trials) { require_whole("trials", trials, 1, 1e9); }

  void check(const std::string& field, double theta, bool hypothesis) const override {
    require(theta >= 0 && theta <= 1, field, "a probability from 0 to 1", theta,
            {.name = "range", .least = 0, .most = 1});
    if (hypothesis && theta > 0) require_at_least(field, theta, 1e-100);
  }
  /// Near 1 it counts failures, whose small totals keep likelihood ratios accurate.
  [[nodiscard]] Units units(double theta) const override {
    return theta > 0.99 ? Units{trials_, -1} : Units{};
  }
  [[nodiscard]] Range support() const override { return {0, trials_}; }
  [[nodiscard]] double trials() const override { return trials_; }
  [[nodiscard]] double variance(double theta) const override {
    return trials_ * theta * (1 - theta);
  }
  [[nodiscard]] LogRatio log_ratio(double theta, double base) const override {
    const double failures = std::abs(theta - base) < (1 - base) / 2
                                ? std::log1p((base - theta) / (1 - base))
                                : std::log1p(-theta) - std::log1p(-base);
    return {log_quotient(theta, base) - failures, -trials_ * failures};
  }
  [[nodiscard]] double mass_ratio(double x, double size, double theta) const override {
    return (size * trials_ - x) * theta / ((x + 1) * (1 - theta));
  }
  [[nodiscard]] double density(double x, double size, double theta) const override {
    const double most = size * trials_;
    if (x < 0 || x > most) return 0;
    return boost::math::ibeta_derivative(x + 1, most - x + 1, theta) / (most + 1);
  }
  [[nodiscard]] double at_most(double x, double size, double theta) const override {
    const double most = size * trials_;
    if (x < 0 || x >= most) return x < 0 ? 0 : 1;
    return boost::math::ibetac(x + 1, most - x, theta);
  }
  [[nodiscard]] double at_least(double x, double size, double theta) const override {
    const double most = size * trials_;
    if (x <= 0 || x > most) return x <= 0 ? 1 : 0;
    return boost::math::ibeta(x, most - x + 1, theta);
  }
  [[nodiscard]] Sampler sampler(double size, double theta) const override {
    const boost::random::binomial_distribution<Count> draw(to_count(size * trials_), theta);
    return [draw](Random& random) { return static_cast<double>(draw(random)); };
  }

 private:
  double trials_;
};

}  // namespace kw
