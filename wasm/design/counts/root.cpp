#include "design/counts/root.hpp"

namespace kw {
namespace {

/// The first grid has points this share of the hypotheses' distance to either side of each θ.
constexpr double grid_step = 0.08;

/// Two θ of a mixture further apart than this share belong to different peaks.
constexpr double separate_peaks = 1.0 / 6;

constexpr int most_rounds = 12;

/// A first, coarse round finds where the peaks lie.
constexpr double coarse_tolerance = 2e-3;
/// Finer than this, peaks would only fill the grid.
constexpr double finest_peak = 5e-7;
constexpr double later_step = 1.15;

}  // namespace

Relaxation start_relaxation(Lattice& lattice, const Multipliers& multipliers) {
  Relaxation relaxation{lattice.duals(multipliers)};
  const Problem& problem = lattice.problem;
  const double step = std::max(
      grid_step * problem.between().width() / static_cast<double>(multipliers.mixture.size()),
      1 / problem.population());
  for (const Term& term : multipliers.mixture) {
    lattice.add_cost(term.theta - step);
    lattice.add_cost(term.theta + step);
  }
  return relaxation;
}

void solve_root(PolicySearch& policies, Relaxation& relaxation, Goal goal) {
  const double tolerance = goal.tolerance;
  if (!policies.search.problem.theta) goal.tolerance = std::max(tolerance, coarse_tolerance);
  for (int round = 0; round < most_rounds; ++round) {
    raise_bound(policies, policies.lattice.mask(), relaxation, goal);
    const bool over = relaxation.bound >= std::min(goal.enough, policies.to_beat()) ||
                      policies.search.budget.spent() > goal.until;
    if (over) break;
    if (!follow_peaks(policies, relaxation, std::max(tolerance, finest_peak))) {
      if (goal.tolerance == tolerance) break;
      goal.tolerance = tolerance;
    }
    goal.first_step = later_step;
  }
  policies.settle();
}

Multipliers multipliers_to_carry(const Lattice& lattice, const Relaxation& relaxation) {
  Multipliers multipliers = lattice.multipliers(relaxation.duals);
  if (lattice.problem.theta) return multipliers;
  std::sort(multipliers.mixture.begin(), multipliers.mixture.end(),
            [](const Term& a, const Term& b) { return a.theta < b.theta; });
  const double apart = separate_peaks * lattice.problem.between().width();
  std::vector<Term> peaks;
  for (const Term& term : multipliers.mixture) {
    if (peaks.empty() || term.theta - peaks.back().theta > apart) {
      peaks.push_back(term);
      continue;
    }
    Term& peak = peaks.back();
    peak.weight += term.weight;
    peak.theta += (term.theta - peak.theta) * term.weight / peak.weight;
  }
  return {peaks, multipliers.lambda};
}

}  // namespace kw
