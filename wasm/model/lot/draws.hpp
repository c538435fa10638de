#pragma once

#include "model/lot/lot.hpp"

namespace kw {

/// The sum of draws from a lot, without replacement. Given the sum, every order is as likely as in
/// Bernoulli trials, so the family is the Bernoulli, and only the chance of (n, sum) differs.
class Draws final : public Statistic {
 public:
  explicit Draws(double size) : size_(size) {}

  [[nodiscard]] bool independent() const override { return false; }
  [[nodiscard]] double population() const override { return size_; }

  [[nodiscard]] Range possible(const Family& /*family*/, double n, double theta) const override {
    return Lot(size_, theta).sums(n);
  }
  [[nodiscard]] double density(const Family& family, Position at, double theta) const override {
    return Lot(size_, theta).mass(family, at);
  }
  [[nodiscard]] double tail(const Family& family, Position at, double theta,
                            bool lower) const override {
    return Lot(size_, theta).tail(family, at, lower);
  }
  [[nodiscard]] Walk walk(const Family& family, double theta) const override {
    return [this, &family, theta](Position from, double size, Random& random) {
      return from.sum + Lot(size_ - from.n, theta_after(from, theta)).draw(family, size, random);
    };
  }

  [[nodiscard]] double log_ratio(const Family& /*family*/, Position at, double theta,
                                 double base) const override {
    return Lot(size_, theta).log_ratio(at, base);
  }
  /// Each ratio follows from the one before, unless that was too small or too large to be exact.
  void ratios(const Family& /*family*/, Position first, double theta, double base,
              std::span<double> row) const override {
    constexpr Range exact{1e-250, 1e230};
    const Lot lot(size_, theta);
    const double odds = (1 - base) / base;
    double last = 0;
    for (double& ratio : row) {
      ratio = last = exact.holds(last)
                         ? last * (odds * lot.path_ratio({first.n, first.sum - 1}))
                         : std::exp(std::min(lot.log_ratio(first, base), largest_log_ratio));
      ++first.sum;
    }
  }

  [[nodiscard]] std::shared_ptr<const Statistic> after(Position from) const override {
    return std::make_shared<Draws>(size_ - from.n);
  }
  [[nodiscard]] double theta_after(Position from, double theta) const override {
    return (Lot(size_, theta).ones - from.sum) / (size_ - from.n);
  }

 private:
  double size_;
};

}  // namespace kw
