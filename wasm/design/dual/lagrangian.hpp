#pragma once

#include <vector>

#include "design/problem.hpp"

namespace kw {

/// The costs in a backward induction. Each is divided by the path's probability under `base`, the θ
/// between the hypotheses that is nearest the one designed for, so that none overflows.
struct Lagrangian {
  struct Cost {
    double weight;
    LogRatio ratio;

    [[nodiscard]] double at(double n, double sum) const;
  };

  Lagrangian(const Problem& problem, Multipliers multipliers);

  /// The sum at which accepting and rejecting cost the same, and the largest one that accepts.
  [[nodiscard]] double balance(double n) const { return evidence.sum_where(n, log_odds); }
  [[nodiscard]] double cut(double n) const { return count_below(balance(n), spacing); }
  /// The sums at which one more observation costs less than either decision. No others continue.
  [[nodiscard]] Range affordable(double n) const;
  /// λ0 α + λ1 β of the best test that looks only at n. Cutting any test off there raises its
  /// Lagrangian by no more than this.
  [[nodiscard]] double truncation_cost(double n) const;
  /// The index of a look at which every sum stops.
  [[nodiscard]] double last_look() const;

  const Problem& problem;
  Multipliers multipliers;
  double spacing;
  double base;
  LogRatio evidence;
  double log_odds;
  Cost rejecting;
  Cost accepting;
  /// Of one observation; the first is for the θ designed for.
  std::vector<Cost> sampling;
  /// With every sampling θ between the hypotheses, the sums that continue form an interval around
  /// the balance (Lorden, 1980). Otherwise they must be searched for.
  bool regular = true;
  /// Of all the θ above.
  Range spread;
  double negligible;
};

}  // namespace kw
