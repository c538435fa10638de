#include "api/views.hpp"

#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "model/dispersion.hpp"
#include "numeric/standard_normal.hpp"
#include "plan/evaluate.hpp"
#include "plan/inference.hpp"
#include "plan/peeking.hpp"

namespace kw::api {

namespace {

/// The normal deviate that has these tails.
double z_of_tails(double below, double above) {
  const double size = normal_deviate(std::max(std::min(below, above), tiny));
  return below < above ? -size : size;
}

}  // namespace

NominalLimits nominal(const Table& table) {
  const CheckedPlan checked(table);
  const Frame& frame = checked.frame;
  const Family& family = *table.model->family;
  if (family.support().lo > -infinity) {
    throw Error(Fault::invalid, "family", "family must be normal for nominal.");
  }
  const double null = frame.inner().theta_for(frame.decision_for(0));
  const auto column = [&](const std::vector<double>& limits) {
    NominalLimits::Column found(limits.size());
    for (std::size_t i = 0; i < limits.size(); ++i) {
      if (std::isinf(limits[i])) continue;
      const Position at = checked.position_in({table.n[i], limits[i]});
      const double below = frame.inner().at_most(at.sum, at.n, null);
      const double above = frame.inner().at_least(at.sum, at.n, null);
      const double p = frame.two_sided()               ? 2 * std::min(below, above)
                       : frame.decision_for(1) == high ? above
                                                       : below;
      found[i] = {
          frame.inner().independent() ? z_value(family, at, null) : z_of_tails(below, above), p};
    }
    return found;
  };
  return {column(table.low), column(table.high), column(table.inner_low), column(table.inner_high)};
}

std::vector<double> peeking(const Question& question, double alpha, double count) {
  constexpr double most_peeks = 2000;
  const Frame frame(question);
  require_chance("alpha", alpha);
  require_at_least("alpha", alpha, 1e-15);
  require_whole("count", count, 1, std::min(most_peeks, question.model->population()));
  const Family& family = *question.model->family;
  require_smooth_enough(family, 1);
  const double null = frame.inner().theta_for(frame.decision_for(0));
  require(!family.discrete() || count * family.mean(null) <= largest_estimable_total, "count",
          "small enough for totals of at most " + show(largest_estimable_total), count);
  PerDecision levels{alpha / 2, alpha / 2, 0};
  if (!frame.two_sided()) {
    levels[frame.decision_for(0)] = 0;
    levels[frame.decision_for(1)] = alpha;
  }
  const double first = question.model->sizes().least;
  std::vector<double> alarms(static_cast<std::size_t>(std::min(first - 1, count)));
  if (count < first) return alarms;
  const Plan plan =
      peeking_plan(frame.inner(), null, levels, static_cast<int>(first), static_cast<int>(count));
  require_affordable(plan);
  const Query query{.theta = null, .decisions = any_decision, .by_decision = true};
  double total = 0;
  for (const PerDecision& here : kw::evaluate(plan, query, {1e-12 * alpha}).decided_at) {
    alarms.push_back(std::min(total += here[low] + here[high], 1.0));
  }
  return alarms;
}

std::optional<Misfit> misfit(const Model& model, std::vector<double> observations) {
  if (model.excludes("misfit") != nullptr) return std::nullopt;
  for (std::size_t i = 0; i < observations.size(); ++i) {
    model.check_entry("observations", i, {1, {&observations[i], 1}});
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
