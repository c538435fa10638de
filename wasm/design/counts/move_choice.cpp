#include "design/counts/move_choice.hpp"

#include <array>

namespace kw {
namespace {

/// Moves are classed by powers of two of their size beside the gap, from 2^4 down to 2^−7.
constexpr int size_classes = 12;
constexpr int largest_class = 4;
constexpr std::size_t kinds = 8;
constexpr std::size_t moves_of_a_kind = 20;

constexpr double least_gain = 1e-8;
constexpr double work_of_a_pair = 8;

/// Which of the four edges it moves, and which way.
std::size_t kind_of(const Move& move) {
  const Actions changed{move.cell.action, move.action};
  const bool inner_low = (move.cell.action == middle) == move.cell.above_edge;
  const std::size_t edge = changed.has(high) ? 0 : changed.has(low) ? 1 : inner_low ? 2 : 3;
  return 2 * edge + (move.cell.above_edge ? 0 : 1);
}

/// No merit is less than this. It adds up over moves, so it rules out many pairs at little cost.
double merit_floor(const Standing& standing) {
  return standing.costs[0] + standing.errors[0] + standing.errors[1] + standing.errors[2];
}

}  // namespace

std::vector<Move> shortlist(const std::vector<Move>& moves, double rival_weight, double gap) {
  const auto mean_cost = [&](const Move& move) {
    return (1 - rival_weight) * move.effect.costs[0] + rival_weight * move.effect.costs[1];
  };
  // What a move adds to the Lagrangian.
  const auto waste = [&](const Move& move) {
    const Risks& errors = move.effect.errors;
    return mean_cost(move) + errors[0] + errors[1] + errors[2];
  };
  std::size_t most_moves = moves_of_a_kind * kinds / 2;
  std::array<std::vector<const Move*>, kinds * size_classes> classes;
  for (const Move& move : moves) {
    const Risks& errors = move.effect.errors;
    const double shift = std::abs(errors[0]) + std::abs(errors[1]) + std::abs(errors[2]);
    const double size = std::max(shift, -mean_cost(move)) / gap;
    if (waste(move) > gap || !(size > 0)) continue;
    const int rank = std::max(largest_class - std::ilogb(size), 0);
    if (kind_of(move) >= kinds / 2) most_moves = moves_of_a_kind * kinds;
    if (rank < size_classes) classes[kinds * rank + kind_of(move)].push_back(&move);
  }
  for (auto& members : classes) {
    std::stable_sort(members.begin(), members.end(),
                     [&](const Move* a, const Move* b) { return waste(*a) < waste(*b); });
  }
  std::vector<Move> chosen;
  for (std::size_t rank = 0; rank < most_moves && chosen.size() < most_moves; ++rank) {
    for (const auto& members : classes) {
      if (rank < members.size() && chosen.size() < most_moves) chosen.push_back(*members[rank]);
    }
  }
  return chosen;
}

std::vector<Move> choose_moves(const std::vector<Move>& moves, Standing standing, Merit merit,
                               int steps, Budget& budget) {
  // The extra last entry is "no move", which makes a single move a pair too.
  const std::size_t none = moves.size();
  std::vector<Standing> effects;
  effects.reserve(none + 1);
  for (const Move& move : moves) effects.push_back(move.effect);
  effects.emplace_back();
  std::vector<double> floors(effects.size());
  std::vector<std::size_t> taken;
  const auto toggle = [&](std::vector<std::size_t>& set, std::size_t i) {
    if (i != none && std::erase(set, i) == 0) set.push_back(i);
  };
  std::vector<std::size_t> tried;
  const auto allowed = [&](std::size_t i, std::size_t j) {
    tried = taken;
    toggle(tried, i);
    toggle(tried, j);
    for (std::size_t a = 0; a < tried.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (moves[tried[a]].clashes(moves[tried[b]])) return false;
      }
    }
    return true;
  };

  for (int step = 0; step < steps; ++step) {
    double best = merit(standing) * (1 - least_gain);
    std::array<std::size_t, 2> pair{none, none};
    std::transform(effects.begin(), effects.end(), floors.begin(), merit_floor);
    for (std::size_t i = 0; i < none; ++i) {
      const Standing after = standing + effects[i];
      const double least = merit_floor(after);
      for (std::size_t j = i + 1; j <= none; ++j) {
        if (least + floors[j] >= best) continue;
        const double value = merit(after + effects[j]);
        if (value >= best || !allowed(i, j)) continue;
        best = value;
        pair = {i, j};
      }
    }
    budget.spend(work_of_a_pair * static_cast<double>(none * none) / 2);
    if (pair[0] == none) break;
    for (const std::size_t i : pair) {
      toggle(taken, i);
      standing = standing + effects[i];
      effects[i] = -effects[i];
    }
  }
  std::vector<Move> chosen;
  chosen.reserve(taken.size());
  for (const std::size_t i : taken) chosen.push_back(moves[i]);
  return chosen;
}

}  // namespace kw
