#include "design/counts/moves.hpp"

#include "design/dual/backward_pass.hpp"

namespace kw {
namespace {

bool closed(const Policy& policy, std::size_t look) {
  const auto bands = policy[look];
  return std::none_of(bands.begin(), bands.end(),
                      [](const auto& band) { return band.value == continuing; });
}

/// The sums that go on, and those beside an edge.
Cells near_edges(const Lattice& lattice, const Policy& policy, std::size_t look) {
  const auto bands = policy[look];
  Cells cells{0, -1};
  if (bands.size() > 1) cells = {bands.front().upto, bands[bands.size() - 2].upto + 1};
  if (bands.front().value == continuing) cells.lo = -no_end;
  if (bands.back().value == continuing) cells.hi = no_end;
  return cells.within(lattice.likely(look));
}

/// Sets one figure of every move: its effect on the expected charge at these multipliers.
template <typename Figure>
void find_effects(Lattice& lattice, const Measured& measured, const Duals& duals,
                  std::vector<Move>& moves, Figure figure) {
  const Policy& policy = measured.policy;
  std::size_t last = std::min(measured.reached, lattice.looks() - 1);
  while (!closed(policy, last)) ++last;
  BackwardPass pass(lattice, duals, Ending::charged);
  auto move = moves.rbegin();
  for (std::size_t look = last + 1; look-- > 0;) {
    const Row* going =
        look < last ? &pass.go_on(policy, look + 1, near_edges(lattice, policy, look)) : nullptr;
    for (; move != moves.rend() && move->cell.look == look; ++move) {
      const Count sum = move->cell.sum;
      const auto value = [&](Action action) {
        if (action == continuing) return (*going)[sum];
        double charge = 0;
        pass.add_decision(look, action, {sum, sum}, &charge);
        return charge;
      };
      figure(*move) = move->cell.mass * (value(move->action) - value(move->cell.action));
    }
    pass.keep();
  }
}

}  // namespace

std::vector<Move> boundary_moves(Lattice& lattice, const Measured& measured,
                                 std::span<const EdgeCell> edges,
                                 std::array<std::size_t, 2> watched) {
  std::vector<Move> moves;
  moves.reserve(edges.size());
  for (const EdgeCell& cell : edges) {
    const Actions allowed = lattice.mask().at(cell.look, cell.sum);
    if (allowed.has(cell.across)) moves.push_back({cell, cell.across});
    if (allowed.has(continuing) && cell.action != continuing && cell.across != continuing)
      moves.push_back({cell, continuing});
  }
  for (const Action right : lattice.problem.decisions()) {
    Duals unit;
    unit.lambda[right] = 1;
    find_effects(lattice, measured, unit, moves,
                 [right](Move& move) -> double& { return move.effect.errors[right]; });
  }
  for (std::size_t which = 0; which < watched.size(); ++which) {
    if (which > 0 && watched[which] == watched[0]) {
      for (Move& move : moves) move.effect.costs[which] = move.effect.costs[0];
      continue;
    }
    Duals unit{std::vector<double>(watched[which] + 1)};
    unit.weights.back() = 1;
    find_effects(lattice, measured, unit, moves,
                 [which](Move& move) -> double& { return move.effect.costs[which]; });
  }
  return moves;
}

void apply(const Move& move, Policy& policy) {
  policy.edit(move.cell.look, {move.cell.sum, move.cell.sum},
              [&](Action /*before*/) { return move.action; });
}

}  // namespace kw
