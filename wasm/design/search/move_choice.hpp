#pragma once

#include <vector>

#include "design/search/moves.hpp"

namespace kw {

/// A plan's objective, and the excess of each error over its limit, priced in observations.
struct Standing {
  double cost;
  double alpha;
  double beta;

  /// An excess counts `severity` times its price; slack earns nothing.
  [[nodiscard]] double merit(double severity) const {
    return cost + severity * (std::max(alpha, 0.0) + std::max(beta, 0.0));
  }
};

/// Of moves whose errors are priced, those that could help to close a gap: the least wasteful of
/// each kind and size, as small ones must fill what large ones leave.
std::vector<Move> shortlist(const std::vector<Move>& moves, double gap);

/// Takes or takes back the best move or pair of moves, up to `steps` times, as if effects added up.
/// In a pair, a move that lets runs go on pays for one that stops them. Returns the moves taken.
std::vector<Move> choose_moves(const Plan& plan, const std::vector<Move>& moves, Standing standing,
                               double severity, int steps, double& work);

}  // namespace kw
