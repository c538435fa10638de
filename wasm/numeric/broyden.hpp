#pragma once

#include <functional>
#include <optional>

#include "numeric/jacobian.hpp"
#include "numeric/range.hpp"

namespace kw {

/// As many smooth equations as unknowns, both scaled so that a change of 1 is large.
struct Equations {
  /// It may return nothing, which ends the search at once.
  std::function<std::optional<Jacobian::Vector>(const Jacobian::Vector&)> residuals;
  /// For each equation.
  Jacobian::Vector tolerances;
  /// For each unknown.
  std::vector<Range> limits;
};

struct BroydenResult {
  /// The best point reached.
  Jacobian::Vector x;
  /// The last estimate, which may start a search for the root of similar equations.
  Jacobian jacobian;
  /// Whether every residual there is within its tolerance.
  bool solved = false;
};

/// Broyden's method (1965) in a trust region. It starts from `guess` for the Jacobian, and measures
/// that by differences if the guess is empty, or when its steps stop gaining. It gives up when
/// two such measurements in a row have not helped, or after `budget` evaluations.
BroydenResult broyden(const Equations& equations, Jacobian::Vector start, Jacobian guess,
                      int budget);

}  // namespace kw
