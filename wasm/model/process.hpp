#pragma once

#include "model/chain.hpp"

namespace kw {

/// All that the solver knows of a model: how its statistic moves, and what a run costs.
struct Process {
  std::shared_ptr<const Family> family;
  std::shared_ptr<const Statistic> statistic = independent_sum();
  /// The observations are exponential waiting times, watched in continuous time, and a run costs
  /// their total and not their number. A stop on the high side comes before the wait ends, so
  /// E[time] = θ (E[n] − P(high)).
  bool timed = false;

  [[nodiscard]] bool independent() const { return statistic->independent(); }
  [[nodiscard]] const Chain* chain() const { return statistic->chain(); }
  [[nodiscard]] double population() const { return statistic->population(); }
  [[nodiscard]] bool finite() const { return population() < infinity; }
  /// The nearest θ that the process can have: in a finite population, a whole number of items.
  [[nodiscard]] double nearest(double theta) const {
    return finite() ? std::round(theta * population()) / population() : theta;
  }

  [[nodiscard]] bool certain(double theta) const { return family->certain(theta); }
  [[nodiscard]] Range possible_sums(double n, double theta) const {
    return statistic->possible(*family, n, theta);
  }

  /// The density or mass of the statistic after n observations, and its inclusive tails.
  [[nodiscard]] double density(double sum, double n, double theta) const {
    return statistic->density(*family, {n, sum}, theta);
  }
  [[nodiscard]] double at_most(double sum, double n, double theta) const {
    return statistic->tail(*family, {n, sum}, theta, true);
  }
  [[nodiscard]] double at_least(double sum, double n, double theta) const {
    return statistic->tail(*family, {n, sum}, theta, false);
  }

  /// log(P(path | theta) / P(path | other)) for a path that ends at `at`. It is infinite where only
  /// one of them allows the path. Where neither does, it is −∞ or +∞ as the sum is too small or too
  /// large for the larger θ, so that it is always monotone in the sum.
  [[nodiscard]] double log_likelihood_ratio(Position at, double theta, double other) const;
  /// The same against independent observations of the family under `base`, which is inside the
  /// range.
  [[nodiscard]] double log_ratio_to_independent(Position at, double theta, double base) const;
};

}  // namespace kw
