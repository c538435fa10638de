#pragma once

#include "design/dual/lagrangian.hpp"

namespace kw {

/// An estimate of a plan's length, and of the work of one pass over it.
struct Size {
  double looks;
  double work;
};

/// Of a plan with this many looks, whose continuing sums span `width` on average.
Size plan_size(const Problem& problem, double looks, double width);
Size induction_size(const Lagrangian& costs);

/// The places of θ around `start` whose inductions are affordable. Toward either hypothesis the
/// horizon grows without bound.
Range affordable_places(const Problem& problem, const std::function<Multipliers(double)>& at_place,
                        double start);

/// A search may wander to plans this many times the limits that its first estimate had to meet.
inline constexpr double headroom = 4;

/// Refuses a problem beyond the limits times `allowance`, and says what to change.
void require_size(const Problem& problem, Size size, double allowance = 1);

}  // namespace kw
