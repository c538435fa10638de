#include "api/views.hpp"

#include "api/behaviour.hpp"
#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "model/dispersion.hpp"
#include "plan/evaluate.hpp"
#include "plan/inference.hpp"
#include "plan/inspection.hpp"
#include "plan/peeking.hpp"

namespace kw::api {
namespace {

void require_family(bool ok, const std::string& method, const std::string& family) {
  if (ok) return;
  throw Error(Fault::invalid, "family", "family must be " + family + " for " + method + ".");
}

}  // namespace

NominalLimits nominal(const Table& table) {
  const CheckedPlan checked(table);
  const Frame& frame = checked.frame;
  const Family& family = *table.model.family;
  require_family(family.support().lo == -infinity, "nominal", "normal");
  const double null = frame.inner().theta_for(frame.decision_for(0));
  const auto column = [&](const std::vector<double>& limits) {
    NominalLimits::Column found(limits.size());
    for (std::size_t i = 0; i < limits.size(); ++i) {
      if (std::isinf(limits[i])) continue;
      const Position at = checked.position_in({table.n[i], limits[i]});
      const double below = family.at_most(at.sum, at.n, null);
      const double above = family.at_least(at.sum, at.n, null);
      const double p = frame.two_sided()               ? 2 * std::min(below, above)
                       : frame.decision_for(1) == high ? above
                                                       : below;
      found[i] = {z_value(family, at, null), p};
    }
    return found;
  };
  return {column(table.low), column(table.high), column(table.inner_low), column(table.inner_high)};
}

Inspection inspection(const Table& table, const std::vector<double>& thetas) {
  const CheckedPlan checked(table);
  require_family(table.model.lot(), "inspection", "hypergeometric");
  checked_thetas(checked.frame, thetas);
  require_affordable(checked.listed());
  // What the user counts is defective, whichever the solver counts.
  const auto [least, most] = std::minmax(table.theta0, table.theta1);
  Plan plan{{table.model, least, most}, {}};
  for (std::size_t i = 0; i < table.size(); ++i) plan.looks.push_back(checked.look(i));

  const Rectified limit = outgoing_quality_limit(plan);
  Inspection found{.aoql = limit.outgoing, .aoql_theta = limit.theta};
  for (const double theta : thetas) {
    found.aoq.push_back(outgoing_quality(plan, theta).outgoing);
    found.ati.push_back(total_inspection(plan, theta));
  }
  return found;
}

std::vector<double> subjects(const Table& table, double baseline,
                             const std::vector<double>& thetas) {
  const std::optional<TwoGroups>& groups = table.model.groups;
  require_family(groups.has_value(), "subjects", "two-groups");
  require_positive("baseline", baseline, 1e-50, 1e50);
  std::vector<double> found = curves(table, thetas).asn;
  for (std::size_t i = 0; i < found.size() && groups; ++i) {
    found[i] *= groups->subjects_per_event(thetas[i], baseline);
  }
  return found;
}

std::vector<double> peeking(const Question& question, double alpha, double count) {
  constexpr double most_peeks = 2000;
  const Frame frame(question);
  require_chance("alpha", alpha);
  require_at_least("alpha", alpha, 1e-15);
  require_whole("count", count, 1, std::min(most_peeks, question.model.lot_size));
  const Family& family = *question.model.family;
  require_smooth_enough(family, 1);
  const double null = frame.inner().theta_for(frame.decision_for(0));
  require(!family.discrete() || count * family.mean(null) <= largest_estimable_total, "count",
          "small enough for totals of at most " + show(largest_estimable_total), count);
  PerDecision levels{alpha / 2, alpha / 2, 0};
  if (!frame.two_sided()) {
    levels[frame.decision_for(0)] = 0;
    levels[frame.decision_for(1)] = alpha;
  }
  const Plan plan = peeking_plan(frame.inner(), null, levels, static_cast<int>(count));
  require_affordable(plan);
  const Query query{.theta = null, .decisions = any_decision, .by_decision = true};
  std::vector<double> alarms;
  double total = 0;
  for (const PerDecision& here : kw::evaluate(plan, query, {1e-12 * alpha}).decided_at) {
    alarms.push_back(std::min(total += here[low] + here[high], 1.0));
  }
  return alarms;
}

std::optional<Misfit> misfit(const Model& model, std::vector<double> observations) {
  for (std::size_t i = 0; i < observations.size(); ++i) {
    require_observation(model, "observations", i, {1, observations[i]});
  }
  const Family& family = *model.family;
  if (!family.discrete() && !observations.empty()) {
    const Units units = family.units(observations.front());
    for (double& value : observations) value = units.from_user(1, value);
  }
  const std::optional<kw::Dispersion> found = test_dispersion(family, observations);
  if (!found) return std::nullopt;
  return Misfit{family.discrete()  ? MisfitReason::clumped
                : found->ratio > 1 ? MisfitReason::spread_high
                                   : MisfitReason::spread_low,
                found->ratio, found->p_value};
}

}  // namespace kw::api
