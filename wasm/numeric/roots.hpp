#pragma once

#include <functional>
#include <span>
#include <vector>

#include "numeric/range.hpp"

namespace kw {

using Function = std::function<double(double)>;

struct Tolerance {
  double width;
  int budget = 100;  // evaluations
};

/// The last bracket of a search for a root, and how the search ended.
struct Root : Range {
  enum class Status {
    /// The bracket is within the tolerance, or f is exactly 0 there.
    found,
    /// It holds a change of sign, but is wider than was asked for.
    budget_spent,
    /// f keeps its sign within the limits. Both ends are the limit that is nearer to a root.
    missing,
  };

  Status status = Status::found;

  [[nodiscard]] bool found() const { return status == Status::found; }
};

/// Narrows a bracket at whose ends f has opposite signs, by algorithm 748 of Alefeld, Potra and Shi
/// (1995). f may jump; an exact 0 ends the search.
Root narrow_root(const Function& f, Range bracket, double f_lo, double f_hi, Tolerance tolerance);

/// Brackets the root of a decreasing f by doubling steps from `start`, within `limits`, and narrows
/// the bracket. The budget counts only the narrowing.
Root falling_root(const Function& f, double start, double step, Range limits, Tolerance tolerance);

struct Minimum {
  /// The best point met.
  double at;
  /// False if the budget ended the search.
  bool found;
};

/// Where f is least in `range`, by Brent's method: to 12 bits, or after `budget` evaluations.
Minimum minimise(const Function& f, Range range, int budget);

/// The stretches of `range` on which f is positive, in order. It samples f `stride` apart and at
/// `corners`, and climbs each near miss, as a stretch or a gap may lie between two samples.
std::vector<Range> positive_stretches(const Function& f, Range range,
                                      std::span<const double> corners, double stride,
                                      Tolerance tolerance);

/// The least whole number in `range` at which a condition holds that then stays true, searching
/// outward from `guess`; range.hi + 1 if there is none.
double first_where(const std::function<bool(double)>& holds, double guess, Range range);

}  // namespace kw
