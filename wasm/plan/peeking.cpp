#include "plan/peeking.hpp"

#include "numeric/roots.hpp"

namespace kw {
namespace {

/// The edge between the sums that the ordinary test of n observations rejects on this side, and the
/// others.
double critical_edge(const Process& process, double null, double n, Action side, double level) {
  if (level == 0) return side == low ? -infinity : infinity;
  const Family& family = *process.family;
  // It falls through 0 at the edge. A tail within rounding of the level rejects.
  const auto excess = [&](double edge) {
    const double allowed = level * (1 + 1e-13);
    return side == low ? allowed - process.at_most(edge + family.spacing(), n, null)
                       : process.at_least(edge + family.spacing(), n, null) - allowed;
  };
  const Range likely = family.likely_sums({null, null}, n, 1e-30);
  const double mean = n * family.mean(null);
  if (family.discrete()) {
    return first_where([&](double edge) { return excess(edge) < 0; }, mean,
                       {std::floor(likely.lo) - 1, std::ceil(likely.hi)});
  }
  return falling_root(excess, mean, std::sqrt(n * family.variance(null)), likely, {.width = 0}).hi;
}

}  // namespace

Plan peeking_plan(const Hypotheses& hypotheses, double null, const PerDecision& levels, int first,
                  int count) {
  Plan plan{hypotheses, {}};
  for (int i = first; i <= count; ++i) {
    const double n = i;
    plan.looks.emplace_back(n, critical_edge(hypotheses, null, n, low, levels[low]),
                            critical_edge(hypotheses, null, n, high, levels[high]));
  }
  return plan;
}

}  // namespace kw
