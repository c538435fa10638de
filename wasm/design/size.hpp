#pragma once

#include "design/dual/lagrangian.hpp"

namespace kw {

/// An estimate of a plan's length, and of the work of one pass over it.
struct Size {
  double looks;
  double work;
  /// How far the sums that go on spread at a look, on average.
  double width = 0;
};

Size plan_size(const Problem& problem, double looks, double width);
/// Of the plan that `induct` gives.
Size induction_size(const Lagrangian& costs);

/// A search may wander to plans this many times the limits that its first estimate had to meet.
inline constexpr double headroom = 4;

/// Throws a `too_large` Error for a size beyond the limits times `allowance`. If larger groups
/// bring the size well within the limits, it names "groupSize" and offers one.
void require_size(const Problem& problem, Size size, double allowance = 1);

}  // namespace kw
