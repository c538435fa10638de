#pragma once

#include "design/continuous/dual_function.hpp"

namespace kw {

/// The end of a search for a point on the central path.
struct Centring {
  DualPoint priced;
  /// Whether it is on the path. It then keeps every limit, and its cost is above the bound by a few
  /// times `barrier` for each price.
  bool centred;
};

/// Maximises bound + barrier × scale × Σ log(price) over the multipliers, and for the worst case
/// over the weights too, with every θ held. The scale is the start's ASN.
///
/// That function is concave, so this is sure where Broyden's method is not, but far slower: it is
/// Newton's method with a line search, and measures the second derivatives at each step (Boyd and
/// Vandenberghe, Convex Optimization, chapter 11). It gives up after 12 steps, or when a step gains
/// nothing, and returns nothing if the trials have ended.
std::optional<Centring> centre(DualFunction& trials, const Multipliers& start, double barrier);

}  // namespace kw
