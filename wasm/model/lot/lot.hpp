#pragma once

#include "model/statistic.hpp"

namespace kw {

/// A lot of `size` items, of which `ones` count 1, from which items are drawn without replacement.
struct Lot {
  double size;
  double ones;

  Lot(double size, double share) : size(size), ones(std::round(share * size)) {}

  /// The sums that n draws can have.
  [[nodiscard]] Range sums(double n) const {
    return {std::max(n - (size - ones), 0.0), std::min(n, ones)};
  }

  /// P(a path to sum + 1) / P(a path to sum), after the same number of draws.
  [[nodiscard]] double path_ratio(Position at) const {
    return (ones - at.sum) / (size - ones - (at.n - at.sum) + 1);
  }
  /// The log of a possible path's chance, less that in Bernoulli trials with chance `base`.
  [[nodiscard]] double log_ratio(Position at, double base) const;

  /// The hypergeometric mass and an inclusive tail. `bernoulli` is that family.
  [[nodiscard]] double mass(const Family& bernoulli, Position at) const;
  [[nodiscard]] double tail(const Family& bernoulli, Position at, bool lower) const;
  /// The sum of n random draws.
  [[nodiscard]] double draw(const Family& bernoulli, double n, Random& random) const;

 private:
  /// P(sum + 1) / P(sum)
  [[nodiscard]] double mass_ratio(Position at) const {
    return path_ratio(at) * (at.n - at.sum) / (at.sum + 1);
  }
  [[nodiscard]] double mode(double n) const {
    return std::floor((n + 1) * (ones + 1) / (size + 2));
  }
};

}  // namespace kw
