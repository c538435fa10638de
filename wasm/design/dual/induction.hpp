#pragma once

#include "design/dual/lagrangian.hpp"

namespace kw {

struct Induction {
  /// Curtailed. It attains the minimum unless the best test has a shape that no Plan can hold.
  Plan plan;
  /// No test has a smaller Lagrangian. On counts it is there only if it was asked for.
  double minimum = 0;
  /// On continuous data: about how many multiply-adds it took.
  double work = 0;
};

/// Minimises the Lagrangian by backward induction; plain_recursion.hpp shows the method. It serves
/// every problem on continuous data, and on counts a regular problem with its mixture between the
/// hypotheses. It throws a `too_large` Error for multipliers whose plan is far beyond the limits on
/// size.
Induction induct(const Problem& problem, const Multipliers& multipliers, bool with_minimum = false);

/// Its two kinds, which go back from the look whose index is `last`.
Induction induct_counts(const Lagrangian& costs, std::size_t last, bool with_minimum);
Induction induct_continuous(const Lagrangian& costs, std::size_t last);

}  // namespace kw
