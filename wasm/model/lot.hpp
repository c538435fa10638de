#pragma once

#include "model/process.hpp"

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
};

}  // namespace kw
