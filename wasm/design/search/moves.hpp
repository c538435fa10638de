#pragma once

#include <vector>

#include "design/problem.hpp"

namespace kw {

/// A change to one boundary cell, with its exact effect if nothing else changes.
struct Move {
  /// In order of the cell: the last that stops low, the first that does not, and likewise high.
  enum Kind : char { lower_low, raise_low, lower_high, raise_high };

  std::size_t look;
  Kind kind;
  double cost = 0;
  double alpha = 0;
  double beta = 0;

  /// Names the limit that moves.
  [[nodiscard]] std::size_t limit() const { return 2 * look + (kind >= lower_high ? 1 : 0); }
};

/// The moves of a tightened plan of counts. An effect is the chance of arriving at the cell times
/// the change in the cell's value. `cost` is the change in the weighted ASN terms.
std::vector<Move> boundary_moves(const Plan& plan, const std::vector<Term>& terms,
                                 double negligible);

void apply(const Move& move, Plan& plan);

}  // namespace kw
