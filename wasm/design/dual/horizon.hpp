#pragma once

#include "design/dual/lagrangian.hpp"

namespace kw {

/// Where a backward induction starts.
struct Horizon {
  /// The index of its last look. It is infinite if the best test has no end.
  double look;
  /// Ending there raises the least Lagrangian by no more than this.
  double loss = 0;
};

/// The cap, or an earlier look at which the best test has provably stopped. On continuous data,
/// for a mixture or a cap on time, that may be far off or missing. It is then a look with a
/// negligible loss.
Horizon horizon_of(const Lagrangian& costs);

}  // namespace kw
