#pragma once

#include <memory>

#include "model/family.hpp"

namespace kw {

/// A run after n observations.
struct Position {
  double n;
  double sum;
};

/// How (n, sum) moves, and what a run's length is. There are three kinds:
/// - Independent observations of the family.
/// - Draws from a lot. Given their sum, every order is as likely as in Bernoulli trials, so the
///   family is the Bernoulli, and only the chance of (n, sum) differs. θ is a share of the lot.
/// - Time on test. The family is the exponential, and a run's length is its total time. A stop on
///   the high side comes before its failure, so E[time] = θ (E[n] − P(high)).
struct Process {
  std::shared_ptr<const Family> family;
  double lot_size = infinity;
  bool timed = false;

  [[nodiscard]] bool lot() const { return lot_size < infinity; }
  /// The nearest θ that the process can have: in a lot, a whole number of items.
  [[nodiscard]] double nearest(double theta) const {
    return lot() ? std::round(theta * lot_size) / lot_size : theta;
  }

  /// Whether θ is an end of a count's range, where every observation is the same.
  [[nodiscard]] bool certain(double theta) const { return family->variance(theta) == 0; }
  /// The sums that n observations can have under θ.
  [[nodiscard]] Range possible_sums(double n, double theta) const;
  /// The θ of what is still to come after `from`: in a lot, the share of the items left.
  [[nodiscard]] double theta_after(Position from, double theta) const;

  /// The density or mass of the sum of the first n observations, and its inclusive tails.
  [[nodiscard]] double density(double sum, double n, double theta) const;
  [[nodiscard]] double at_most(double sum, double n, double theta) const;
  [[nodiscard]] double at_least(double sum, double n, double theta) const;

  /// log(P(path | theta) / P(path | other)) for a path that ends at `at`. It is infinite where only
  /// one of them allows the path. Where neither does, it is −∞ or +∞ as the sum is too small or too
  /// large for the larger θ, so that it is always monotone in the sum.
  [[nodiscard]] double log_likelihood_ratio(Position at, double theta, double other) const;
  /// The same against independent observations of the family under `base`, which is inside the
  /// range.
  [[nodiscard]] double log_ratio_to_independent(Position at, double theta, double base) const;
};

}  // namespace kw
