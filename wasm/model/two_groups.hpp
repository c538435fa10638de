#pragma once

#include "error.hpp"
#include "numeric/range.hpp"

namespace kw {

/// Events in two groups as Bernoulli observations: 1 for an event in B. A `ratio` is B's rate ÷
/// A's.
struct TwoGroups {
  /// B's exposure ÷ A's.
  double allocation;

  explicit TwoGroups(double allocation) : allocation(allocation) {
    require_positive("allocation", allocation, 1e-6, 1e6);
  }

  /// The chance that an event is in B, and the ratio that gives a chance.
  [[nodiscard]] double chance(double ratio) const {
    return allocation * ratio / (1 + allocation * ratio);
  }
  [[nodiscard]] double ratio(double chance) const {
    return chance < 1 ? chance / ((1 - chance) * allocation) : infinity;
  }

  /// The expected subjects in both groups for each event, if A's rate is `baseline`.
  [[nodiscard]] double subjects_per_event(double ratio, double baseline) const {
    return (1 + allocation) / (baseline * (1 + allocation * ratio));
  }
};

}  // namespace kw
