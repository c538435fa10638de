#include "design/classical/two_sprt.hpp"

#include "design/classical/early_end.hpp"
#include "design/fit/first_multipliers.hpp"
#include "design/fit/risk_fit.hpp"
#include "design/size.hpp"
#include "numeric/roots.hpp"
#include "plan/attainable.hpp"

namespace kw {
namespace {

/// A plan of counts whose pass takes less work than this varies much from one θ to the next.
constexpr double short_plan_work = 1e5;
/// Beyond this work for a pass, fewer θ are tried.
constexpr double long_plan_work = 2e7;
constexpr double work_to_lay_a_look = 10;
constexpr int trials_of_theta = 10;
constexpr int trials_if_long = 7;
/// For a short plan, θ's logit is first scanned this many steps each way.
constexpr int scanned_steps = 8;
constexpr double scan_step = 0.1;
/// Roughly; it gives the first thresholds.
constexpr double error_times_threshold = 0.4;
constexpr double least_first_threshold = 1.2;
constexpr double lowest_level = -40;
constexpr double pull_of_theta = 1.5;

std::optional<double> given_theta(const Problem& problem) {
  const bool inside = problem.theta > problem.theta0 && problem.theta < problem.theta1;
  return inside ? problem.theta : std::nullopt;
}

/// Two lines that meet. The levels are the logs of the thresholds.
class TwoSprt {
 public:
  TwoSprt(const Problem& problem, const LogMultipliers& log_multipliers)
      : problem_(problem),
        theta_(given_theta(problem).value_or(
            theta_at_logit(*problem.family, problem.between(), log_multipliers[2]))),
        against0_(problem.family->log_ratio(theta_, problem.theta0)),
        against1_(problem.family->log_ratio(theta_, problem.theta1)),
        level0_(log_multipliers[0]),
        level1_(log_multipliers[1]) {}

  [[nodiscard]] double theta() const { return theta_; }

  [[nodiscard]] Size size() const {
    const Schedule& schedule = problem_.schedule;
    const double closing = width(0) - width(1);
    const bool meet = closing > 0 && problem_.early == any_decision;
    const double last = std::max(schedule.look_from(meet ? width(0) / closing + 1 : infinity),
                                 static_cast<double>(problem_.past.size()));
    const double n = schedule.n(last);
    const double likely = problem_.family->likely_sums({theta_, theta_}, n, remote_chance).width();
    return plan_size(problem_, last + 1, meet ? std::clamp(width(n / 2), 0.0, likely) : likely);
  }

  [[nodiscard]] Plan plan() const {
    const double spacing = problem_.family->spacing();
    const LogRatio evidence = problem_.log_ratio();
    const auto count = static_cast<std::size_t>(size().looks);
    Plan plan{problem_, {}};
    for (std::size_t i = 0; i < count && (i == 0 || !plan.looks.back().closed()); ++i) {
      const double n = problem_.schedule.n(static_cast<double>(i));
      Look look(n, count_at_most(against1_.sum_where(n, level1_), spacing),
                count_below(against0_.sum_where(n, level0_), spacing));
      if (i + 1 == count || look.closed()) {
        // The threshold that is passed by more, or missed by less, decides.
        const double cut = count_below(evidence.sum_where(n, level0_ - level1_), spacing);
        look = {n, cut, cut};
      }
      plan.looks.push_back(i + 1 == count ? look : permitted_look(problem_, i, look));
    }
    round_to_units(plan, problem_.units);
    curtail(plan, problem_.constraints());
    return plan;
  }

 private:
  [[nodiscard]] double width(double n) const {
    return against0_.sum_where(n, level0_) - against1_.sum_where(n, level1_);
  }

  const Problem& problem_;
  double theta_;
  LogRatio against0_;
  LogRatio against1_;
  double level0_;
  double level1_;
};

std::optional<Solution> fit_at_cap(const Problem& problem, Risks limits, Fit fit, Budget& budget) {
  Search search(problem, limits, fit, budget);
  const auto first_level = [](double risk) {
    return std::log(std::max(error_times_threshold / risk, least_first_threshold));
  };
  const LogMultipliers start{first_level(limits[low]), first_level(limits[high]),
                             first_logit(*problem.family, problem.between(), limits)};
  require_size(problem, TwoSprt(problem, start).size());

  double least_at_theta = infinity;
  const auto trial = [&](const LogMultipliers& log_multipliers) {
    const TwoSprt test(problem, log_multipliers);
    require_size(problem, test.size(), headroom);
    const Solution solution{test.plan(), test.theta()};
    Characteristics oc =
        search.evaluator.measure(solution.plan, problem.theta.value_or(test.theta()));
    budget.spend(work_to_lay_a_look * static_cast<double>(solution.plan.looks.capacity()));
    std::optional<double> objective;
    if (search.evaluator.load(oc.errors) <= 1 && oc.cost < least_at_theta) {
      objective = search.evaluator.objective(solution.plan, oc).asn;
      least_at_theta = std::min(least_at_theta, *objective);
    }
    search.consider(solution, oc, objective);
    return oc;
  };
  const RiskEquations equations(
      search, trial, {lowest_level, (start[0] + start[1]) / 2 + room_for_levels(problem)});
  RiskBroyden broyden(equations, closing_jacobian(limits, pull_of_theta));
  RiskPoint point = fit_levels(equations, broyden, equations.at(start));

  if (!given_theta(problem) && search.best()) {
    const auto objective_at = [&](double logit) {
      least_at_theta = 2 * search.to_beat();
      if (equations.exhausted()) return least_at_theta;
      point = fit_levels(equations, broyden,
                         equations.at({point.log_multipliers[0], point.log_multipliers[1], logit}));
      return least_at_theta;
    };
    // The best θ lies near the first guess, and not where the ASN peaks.
    const double logit = start[2];
    const double work = search.evaluator.work_per_pass();
    const bool errors_jump = problem.family->discrete() && work < short_plan_work;
    for (int i = -scanned_steps; i <= scanned_steps && errors_jump; ++i) {
      objective_at(logit + scan_step * i);
    }
    minimise(objective_at, {logit - 1, logit + 1},
             work < long_plan_work ? trials_of_theta : trials_if_long);
  }
  if (search.fit == Fit::closest) approach_limits(equations, point);
  const std::optional<Candidate>& chosen = search.chosen();
  return chosen ? std::optional(chosen->solution) : std::nullopt;
}

}  // namespace

SearchResult fit_two_sprt(const Problem& problem, Risks limits, Fit fit, Budget& budget) {
  return fit_with_early_end(problem, limits, budget, [&](const Problem& capped) {
    return fit_at_cap(capped, limits, fit, budget);
  });
}

}  // namespace kw
