#include "design/search/move_choice.hpp"

#include <array>

namespace kw {
namespace {

/// Two moves of one limit clash, and so do any two at a look with at most one cell between them.
bool clash(const Plan& plan, const Move& a, const Move& b) {
  return a.look == b.look && (a.limit() == b.limit() || plan.looks[a.look].closed(2));
}

Standing operator+(Standing a, Standing b) {
  return {a.cost + b.cost, a.alpha + b.alpha, a.beta + b.beta};
}

}  // namespace

std::vector<Move> shortlist(const std::vector<Move>& moves, double gap) {
  constexpr int sizes = 12;
  constexpr std::size_t most = 80;
  const auto waste = [](const Move* move) { return move->cost + move->alpha + move->beta; };
  std::array<std::vector<const Move*>, std::size_t{4} * sizes> classes;
  for (const Move& move : moves) {
    const double size = std::max(std::abs(move.alpha) + std::abs(move.beta), -move.cost) / gap;
    if (waste(&move) > gap || !(size > 0x1p-7)) continue;
    // The largest come first.
    classes[4 * std::max(sizes - 8 - std::ilogb(size), 0) + (3 - move.kind)].push_back(&move);
  }
  for (auto& members : classes) {
    std::stable_sort(members.begin(), members.end(),
                     [&](const Move* a, const Move* b) { return waste(a) < waste(b); });
  }
  std::vector<Move> chosen;
  for (std::size_t rank = 0; rank < most && chosen.size() < most; ++rank) {
    for (const auto& members : classes) {
      if (rank < members.size() && chosen.size() < most) chosen.push_back(*members[rank]);
    }
  }
  return chosen;
}

std::vector<Move> choose_moves(const Plan& plan, const std::vector<Move>& moves, Standing standing,
                               double severity, int steps, double& work) {
  // The extra last entry is "no move", which makes a single move a pair too.
  const std::size_t none = moves.size();
  std::vector<Standing> effects;
  effects.reserve(none + 1);
  for (const Move& move : moves) effects.push_back({move.cost, move.alpha, move.beta});
  effects.push_back({0, 0, 0});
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
        if (clash(plan, moves[tried[a]], moves[tried[b]])) return false;
      }
    }
    return true;
  };

  for (int step = 0; step < steps; ++step) {
    double best = standing.merit(severity) * (1 - 1e-8);
    std::array<std::size_t, 2> pair{none, none};
    for (std::size_t i = 0; i < none; ++i) {
      const Standing after = standing + effects[i];
      for (std::size_t j = i + 1; j <= none; ++j) {
        const double merit = (after + effects[j]).merit(severity);
        if (merit >= best || !allowed(i, j)) continue;
        best = merit;
        pair = {i, j};
      }
    }
    work += static_cast<double>(3 * none * none);
    if (pair[0] == none) break;
    for (const std::size_t i : pair) {
      toggle(taken, i);
      standing = standing + effects[i];
      effects[i] = {-effects[i].cost, -effects[i].alpha, -effects[i].beta};
    }
  }
  std::vector<Move> chosen;
  chosen.reserve(taken.size());
  for (const std::size_t i : taken) chosen.push_back(moves[i]);
  return chosen;
}

}  // namespace kw
