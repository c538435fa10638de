#pragma once

#include <cmath>
#include <vector>

#include "design/counts/moves.hpp"

namespace kw {

/// Ranks policies that may break their limits; less is better. Here a Standing's errors are their
/// excesses over the limits, priced in observations.
struct Merit {
  /// An excess counts this many times its price.
  double severity;
  /// The same for an error under its limit: 0 unless the closest fit is sought.
  double slack_severity = 0;

  /// Each maximum is written with an absolute value, which needs no branch.
  double operator()(const Standing& standing) const {
    const auto [first, second] = standing.costs;
    double total = first + (second - first + std::abs(second - first)) / 2;
    for (const double excess : standing.errors) {
      total += (severity - slack_severity) / 2 * excess +
               (severity + slack_severity) / 2 * std::abs(excess);
    }
    return total;
  }
};

/// Of moves whose errors are priced, those that could help to close a gap: the least wasteful of
/// each kind and size, as small ones must fill what large ones leave. In a move's waste
/// its second cost has `rival_weight`, and its first the rest.
std::vector<Move> shortlist(const std::vector<Move>& moves, double rival_weight, double gap);

/// Takes or takes back the best move or pair of moves, up to `steps` times, as if effects added up.
/// In a pair, a move that lets runs go on pays for one that stops them. Returns the moves taken.
std::vector<Move> choose_moves(const std::vector<Move>& moves, Standing standing, Merit merit,
                               int steps, Budget& budget);

}  // namespace kw
