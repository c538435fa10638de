#include "model/lot/inspection.hpp"

#include "api/behaviour.hpp"
#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "model/lot/model.hpp"
#include "numeric/roots.hpp"
#include "plan/evaluate.hpp"

namespace kw::api {
namespace {

struct Rectified {
  double theta;
  /// The expected share of defectives in the lot as it leaves.
  double outgoing;
};

/// The expected number of a lot's `size` items that a low stop leaves uninspected.
double spared(const Plan& plan, double theta, double size) {
  const Outcome outcome =
      kw::evaluate(plan, {.theta = theta, .decisions = {low}, .by_decision = true}, {1e-30});
  double total = 0;
  for (std::size_t i = 0; i < plan.looks.size(); ++i) {
    total += (size - plan.looks[i].n) * outcome.decided_at[i][low];
  }
  return total;
}

/// A given defective gets through if the plan stops low before drawing it. The draws up to then are
/// those from a lot without it.
Rectified outgoing_quality(const Plan& plan, double theta) {
  const double size = plan.population();
  const double defectives = std::round(theta * size);
  Plan others = plan;
  others.statistic = plan.statistic->after({1, 0});
  if (others.looks.back().n == size) others.looks.pop_back();
  if (defectives == 0 || others.looks.empty()) return {defectives / size, 0};
  const double passes = spared(others, (defectives - 1) / (size - 1), size) / size;
  return {defectives / size, passes * defectives / size};
}

Rectified outgoing_quality_limit(const Plan& plan) {
  constexpr double grid_ratio = 1.3;
  const double size = plan.population();
  const auto at = [&](double items) { return outgoing_quality(plan, items / size); };
  // The outgoing share is at most the incoming one, so the grid may end at the best so far.
  Rectified best = at(size);
  for (double items = size; items > best.outgoing * size;) {
    items = std::floor(items / grid_ratio);
    const Rectified here = at(items);
    if (here.outgoing >= best.outgoing) best = here;
  }
  const double items = std::round(best.theta * size);
  const auto falls = [&](double each) { return at(each + 1).outgoing <= at(each).outgoing; };
  const Range around{std::floor(items / grid_ratio),
                     std::min(std::ceil((items + 1) * grid_ratio), size - 1)};
  const Rectified peak = at(first_where(falls, items, around));
  return peak.outgoing > best.outgoing ? peak : best;
}

}  // namespace

Inspection inspection(const Table& table, const std::vector<double>& thetas) {
  const CheckedPlan checked(table);
  const auto& lot = model_for<LotModel>(table, "inspection", "hypergeometric");
  checked_thetas(checked.frame, thetas);
  require_affordable(checked.listed());
  // What the user counts is defective, whichever the solver counts.
  const auto [least, most] = std::minmax(table.theta0, table.theta1);
  Plan plan{{lot, least, most}, {}};
  for (std::size_t i = 0; i < table.size(); ++i) plan.looks.push_back(checked.look(i));

  const Rectified limit = outgoing_quality_limit(plan);
  Inspection found{.aoql = limit.outgoing, .aoql_theta = limit.theta};
  for (const double theta : thetas) {
    found.aoq.push_back(outgoing_quality(plan, theta).outgoing);
    found.ati.push_back(lot.population() - spared(plan, theta, lot.population()));
  }
  return found;
}

}  // namespace kw::api
