#pragma once

#include <map>
#include <optional>

#include "design/dual/lagrangian.hpp"

namespace kw {

/// Counts that must continue at some looks, and no others there.
using Imposed = std::map<std::size_t, Cells>;

/// A look at which the best test continues on several separate stretches that runs can reach.
struct Split {
  std::size_t look;
  std::vector<Cells> stretches;
};

struct Induction {
  /// Tightened. At a split it continues in the gaps too.
  Plan plan;
  /// The least Lagrangian of any test; for counts, only if it was asked for or the plan has a
  /// split.
  double minimum = 0;
  std::optional<Split> split;
};

Induction induct_counts(const Lagrangian& costs, bool with_minimum, const Imposed& imposed);
Induction induct_continuous(const Lagrangian& costs);

/// Minimises the Lagrangian by backward induction.
Induction induct(const Problem& problem, Multipliers multipliers, bool with_minimum = false,
                 const Imposed& imposed = {});

}  // namespace kw
