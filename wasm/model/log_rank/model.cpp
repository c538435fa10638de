#include "model/log_rank/model.hpp"

#include <map>

#include "api/checked_plan.hpp"
#include "numeric/roots.hpp"

namespace kw::api {
namespace {

/// What happened at one time, by arm.
struct Moment {
  std::array<double, 2> events{};
  std::array<double, 2> leaving{};
};

struct Score {
  /// B's events, observed − expected.
  double excess = 0;
  double variance = 0;
};

/// Cox's score at this hazard ratio, with the hypergeometric variance for ties. At 1 it is the
/// log-rank statistic.
Score score_at(const std::map<double, Moment>& moments, std::array<double, 2> at_risk,
               double ratio) {
  Score score;
  for (const auto& [time, moment] : moments) {
    const double events = moment.events[0] + moment.events[1];
    const double all = at_risk[0] + at_risk[1];
    const double share = ratio * at_risk[1] / (at_risk[0] + ratio * at_risk[1]);
    score.excess += moment.events[1] - events * share;
    if (all > 1) score.variance += events * share * (1 - share) * (all - events) / (all - 1);
    at_risk = {at_risk[0] - moment.leaving[0], at_risk[1] - moment.leaving[1]};
  }
  return score;
}

/// The chance that a subject has had the event by this time from the first entry.
double event_chance(const Recruitment& plan, double hazard, double time) {
  const double leaving = hazard + plan.dropout;
  const double entry = std::min(time, plan.accrual);
  const double still_in =
      -std::exp(-leaving * (time - entry)) * std::expm1(-leaving * entry) / leaving;
  return hazard / leaving * (entry - still_in) / plan.accrual;
}

}  // namespace

LogRank::LogRank(const Fields& fields)
    : ZModel(balance(allocation_in(fields)), {.logarithmic = true}, allocation_in(fields)) {}

Summary LogRank::summarise(const Analysis& analysis, const Thetas& thetas,
                           const std::string& field) const {
  const std::vector<Arm>& arms = analysis.arms;
  require_form(!arms.empty() && arms[0].listed && arms[1].listed, field,
               "{ a, b }, each a list of { time, event },");
  std::map<double, Moment> moments;
  double events = 0;
  for (std::size_t i = 0; i < 2; ++i) {
    const std::string name = arm_name(field, i);
    require(arms[i].n > 0, name, "a list of at least one subject", 0);
    for (std::size_t k = 0; k < arms[i].times.size(); ++k) {
      const double time = arms[i].times[k];
      if (time < 0) require_at_least(indexed(name.c_str(), k) + ".time", time, 0);
      Moment& moment = moments[time];
      moment.events[i] += arms[i].ended[k];
      ++moment.leaving[i];
      events += arms[i].ended[k];
    }
  }
  if (events == 0) throw Error(Fault::invalid, field, field + " must hold at least one event.");

  const std::array sizes{arms[0].n, arms[1].n};
  const Score null = score_at(moments, sizes, thetas.theta0);
  if (!(null.variance > 0)) return {events, 0, thetas.theta0};
  // Cox's estimate, with Breslow's rule for ties.
  const auto excess = [&](double x) { return score_at(moments, sizes, std::exp(x)).excess; };
  const Root root = falling_root(excess, 0, 0.5, {-20, 20}, {1e-12});
  return {events, null.excess / std::sqrt(null.variance),
          std::exp(root.found() ? root.lo : root.lo * infinity), null.variance};
}

Calendar calendar(const Table& table, const Recruitment& recruitment) {
  const double ratio = model_for<LogRank>(table, "calendar", "log-rank").allocation.value_or(1);
  const CheckedPlan checked(table);
  require_positive("median", recruitment.median, 1e-9, 1e9);
  require_positive("accrual", recruitment.accrual, 1e-6 * recruitment.median, 1e9);
  require_within("followUp", recruitment.follow_up, 0, 1e9);
  require_within("dropout", recruitment.dropout, 0, 1e9);

  const double hazard = std::numbers::ln2 / recruitment.median;
  const auto chance_by = [&](double time) {
    return (event_chance(recruitment, hazard, time) +
            ratio * event_chance(recruitment, hazard * table.theta1, time)) /
           (1 + ratio);
  };
  const double end = recruitment.accrual + recruitment.follow_up;
  const double subjects = table.n.back() / chance_by(end);
  Calendar found{std::ceil(subjects / (1 + ratio)), std::ceil(subjects * ratio / (1 + ratio))};
  for (const double events : table.n) {
    const auto to_come = [&](double time) { return events - subjects * chance_by(time); };
    const double time = events == table.n.back()
                            ? end
                            : falling_root(to_come, end / 2, end / 2, {0, end}, {1e-12 * end}).hi;
    found.times.push_back(time);
    found.entered.push_back(
        std::ceil((found.a + found.b) * std::min(time / recruitment.accrual, 1.0)));
  }
  return found;
}

}  // namespace kw::api
