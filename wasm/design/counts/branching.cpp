#include "design/counts/branching.hpp"

#include "design/dual/policy_plan.hpp"

namespace kw {
namespace {

/// A smaller share in a mixture is rounding.
constexpr double least_share = 1e-9;

/// What is at stake in a decision at this cell: Σ λ × the chance of passing through it, over the
/// hypotheses that the decision wrongs.
double stake(Lattice& lattice, const EdgeCell& cell, Action decision, const PerDecision& lambda) {
  double total = 0;
  for (const Action right : lattice.problem.decisions()) {
    if (right == decision) continue;
    total += lambda[right] * *lattice.ratios(right, cell.look, {cell.sum, cell.sum});
  }
  return cell.mass * total;
}

/// Branches that part two different actions at a cell, of which the first is a decision.
std::vector<Restriction> part_cell(const Problem& problem, const EdgeCell& cell, Action decision,
                                   Action other) {
  const auto branch = [&](Action action, Restriction::Kind kind) {
    return Restriction{cell.look, cell.sum, action, kind};
  };
  // For an action that a candidate takes on one stretch at most.
  const auto stretch = [&](Action action) {
    return std::vector{branch(action, Restriction::takes),
                       branch(action, Restriction::avoids_up_to),
                       branch(action, Restriction::avoids_from)};
  };
  if (decision == middle) return stretch(middle);
  if (!cuts_allowed(problem)) {
    return {branch(decision, Restriction::takes), branch(decision, Restriction::avoids)};
  }
  if (other == continuing) return stretch(continuing);
  return {branch(high, Restriction::avoids_up_to), branch(low, Restriction::avoids_from)};
}

/// The sums at a look that lie, like `cell`, on the side of a limit, or on the other side.
///
/// A plan that stops as soon as its decision is certain is no worse, and its limits never fall, nor
/// rise faster than a sum can. So a limit at one look bounds those at every other.
Cells implied(const Lattice& lattice, Restriction cell, std::size_t look, bool upward) {
  const bool slowest = upward == (look < cell.look);
  const double steps = lattice.n(look) - lattice.n(cell.look);
  const Count shift =
      slowest || steps == 0 ? 0 : to_count(steps * lattice.problem.family->support().hi);
  const Count edge = std::clamp(cell.sum + shift, -no_end, no_end);
  if (upward) return {edge, edge == no_end || shift == no_end ? -no_end : no_end};
  return {shift == -no_end ? no_end : -no_end, edge};
}

}  // namespace

bool restrict(const Lattice& lattice, Mask& mask, Restriction restriction) {
  const Problem& problem = lattice.problem;
  const auto [at, sum, action, kind] = restriction;
  bool possible = true;
  const auto allow = [&](std::size_t look, Cells cells, Actions kept) {
    mask.edit(look, cells, [&](Actions allowed) {
      possible = possible && !(allowed & kept).empty();
      return allowed & kept;
    });
  };
  const Actions others = any_action - Actions{action};
  const Cells up_to{-no_end, sum};
  const Cells from{sum, no_end};
  const bool takes = kind == Restriction::takes;
  if (!takes && kind != Restriction::avoids) {
    allow(at, kind == Restriction::avoids_up_to ? up_to : from, others);
  } else if (action == continuing || action == middle) {
    // The stretch covers every sum between two that must take its action.
    Cells hull{sum, sum};
    const Actions only{action};
    mask.each(at, all_cells, [&](Cells part, Actions allowed) {
      if (allowed == only) hull = {std::min(hull.lo, part.lo), std::max(hull.hi, part.hi)};
    });
    allow(at, hull, {action});
    if (action == middle) allow(at, up_to, any_action - Actions{high});
    if (action == middle) allow(at, from, any_action - Actions{low});
  } else {
    const bool upward = takes == (action == high);
    const bool others_follow = !problem.theta_middle && problem.early.has(action);
    const std::size_t end = lattice.looks() - (lattice.truncated() ? 1 : 0);
    const std::size_t first = others_follow ? problem.past.size() : at;
    for (std::size_t look = first; look < (others_follow ? end : at + 1); ++look) {
      allow(look, implied(lattice, restriction, look, upward), takes ? Actions{action} : others);
    }
  }
  lattice.budget.spend(60 * static_cast<double>(lattice.looks()));
  return possible;
}

bool keeps_to(const Lattice& lattice, const Measured& measured, const Mask& mask) {
  bool keeps = true;
  for (std::size_t look = 0; look < measured.reached && keeps; ++look) {
    measured.policy.each(look, lattice.likely(look), [&](Cells part, Action action) {
      mask.each(look, part,
                [&](Cells /*piece*/, Actions allowed) { keeps &= allowed.has(action); });
    });
  }
  return keeps;
}

std::vector<Restriction> part_mixture(Lattice& lattice, const Relaxation& relaxation) {
  const auto& members = relaxation.members;
  const auto mixed = std::count_if(members.begin(), members.end(),
                                   [](const auto& member) { return member.share > least_share; });
  const std::span mixture(members.data(), mixed);
  const std::size_t end = lattice.looks() - (lattice.truncated() ? 1 : 0);
  std::vector<Restriction> branches;
  double most = 0;
  std::vector<EdgeCell> edges;
  for (std::size_t m = 0; mixture.size() > 1 && m < mixture.size(); ++m) {
    if (m >= 2 && !branches.empty()) break;
    edges.clear();
    measure(lattice, *mixture[m].measured, &edges);
    for (const EdgeCell& cell : edges) {
      double dissent = 0;
      Action other = continuing;
      for (const auto& [measured, duals, share] : mixture) {
        const Action action = measured->policy.at(cell.look, cell.sum);
        if (action == cell.action || cell.look >= std::min(measured->reached, end)) continue;
        dissent += share;
        other = std::min(other, action);
      }
      if (dissent == 0) continue;
      const Action decision = std::min(cell.action, other);
      const double weight = stake(lattice, cell, decision, relaxation.duals.lambda) *
                            std::sqrt(dissent * std::max(1 - dissent, least_share));
      if (weight <= most) continue;
      most = weight;
      branches = part_cell(lattice.problem, cell, decision, std::max(cell.action, other));
    }
  }
  return branches;
}

std::vector<Restriction> part_shape(Lattice& lattice, Measured& measured,
                                    const PerDecision& lambda) {
  std::vector<EdgeCell> edges;
  measure(lattice, measured, &edges);
  const bool cuts = cuts_allowed(lattice.problem);
  // The action that a candidate may take on one stretch only.
  const Action single = cuts ? continuing : middle;
  std::vector<Restriction> branches;
  double most = 0;
  for (auto first = edges.begin(); first != edges.end();) {
    const auto end = std::find_if(first, edges.end(),
                                  [&](const EdgeCell& cell) { return cell.look != first->look; });
    for (auto cell = first; cell != end && cell->look >= lattice.problem.past.size(); ++cell) {
      Actions below;
      Actions above;
      for (auto other = first; other != end; ++other) {
        if (other->sum < cell->sum) below = below | Actions{other->action};
        if (other->sum > cell->sum) above = above | Actions{other->action};
      }
      const Actions outward = cell->action == low ? below : above;
      const Actions inward =
          cuts ? Actions{cell->action == low ? high : low} : any_action - Actions{cell->action};
      const bool misplaced =
          (cell->action == low || cell->action == high) && !(outward & inward).empty();
      const bool gap = cell->action != single && (below & above).has(single);
      const double weight = misplaced || gap ? stake(lattice, *cell, continuing, lambda) : 0;
      if (weight <= most) continue;
      most = weight;
      branches = misplaced
                     ? part_cell(lattice.problem, *cell, cell->action, cell->action)
                     : part_cell(lattice.problem, *cell, cuts ? cell->action : middle, continuing);
    }
    first = end;
  }
  return branches;
}

}  // namespace kw
