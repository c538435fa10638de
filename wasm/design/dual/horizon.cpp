#include "design/dual/horizon.hpp"

#include "numeric/roots.hpp"

namespace kw {
namespace {

/// The loss allowed, as a share of a rough size of the objective.
constexpr double loss_share = 2e-6;
constexpr double furthest_look = 1e12;

/// The most that one observation can save, as a share of the cost of stopping.
double worth_of_observation(const Problem& problem) {
  const double divergence = problem.family->divergence(problem.theta0, problem.theta1);
  // Deciding low is charged as much as going on is, so the next look's cost must bound it. That
  // takes the overlap of two densities, which Bretagnolle and Huber's inequality gives.
  if (problem.timed) return 2 * std::exp(divergence);
  // The total variation between the hypotheses, which Pinsker's inequality bounds.
  const double group = problem.schedule.smallest_group();
  const double variation = std::min(1.0, std::sqrt(group * divergence / 2));
  // With two sides the cost of stopping is that of two errors.
  return (problem.theta_middle ? 2 : 1) * variation / group;
}

/// The paper's horizon bound. A run goes on only while the errors under two hypotheses both cost
/// more than an observation. For a sampling θ between them, that is between two lines that meet.
double size_where_lines_meet(const Lagrangian& costs, Action lower, Action upper) {
  const double worth = worth_of_observation(costs.problem);
  double least = infinity;
  for (const Lagrangian::Cost& step : costs.sampling) {
    if (!(costs.errors[lower].theta < step.theta && step.theta < costs.errors[upper].theta)) {
      continue;
    }
    const auto line = [&](const Lagrangian::Cost& error) {
      const LogRatio ratio = costs.problem.family->log_ratio(error.theta, step.theta);
      return std::pair(-std::log(error.weight * worth / step.weight) / ratio.slope,
                       ratio.sum_where(1, 0));
    };
    const auto [top, top_slope] = line(costs.errors[lower]);
    const auto [bottom, bottom_slope] = line(costs.errors[upper]);
    const double closing = bottom_slope - top_slope;
    if (closing > 0) least = std::min(least, std::floor((top - bottom) / closing) + 2);
  }
  return least;
}

double size_where_all_stop(const Lagrangian& costs) {
  if (costs.problem.early != any_decision || costs.problem.chain() != nullptr) return infinity;
  const double outer = size_where_lines_meet(costs, low, high);
  if (!costs.problem.theta_middle) return outer;
  return std::max({outer, size_where_lines_meet(costs, low, middle),
                   size_where_lines_meet(costs, middle, high)});
}

/// Σ λ × error of the best test that looks only at n. Cutting any test off there raises its
/// Lagrangian by no more than this.
double truncation_loss(const Lagrangian& costs, double n) {
  const Problem& problem = costs.problem;
  const auto both_errors = [&](Action lower, Action upper) {
    const double cut = costs.balance(n, lower, upper);
    // No run goes on beyond a cap on time.
    if (cut > problem.max_time) {
      return costs.errors[upper].weight * problem.at_most(problem.max_time, n, problem.theta1);
    }
    return costs.errors[lower].weight * problem.at_least(cut, n, problem.theta_for(lower)) +
           costs.errors[upper].weight * problem.at_most(cut, n, problem.theta_for(upper));
  };
  return problem.theta_middle ? both_errors(low, middle) + both_errors(middle, high)
                              : both_errors(low, high);
}

}  // namespace

Horizon horizon_of(const Lagrangian& costs) {
  const Problem& problem = costs.problem;
  const Schedule& schedule = problem.schedule;
  const double first_free =
      std::min(static_cast<double>(problem.past.size()), schedule.look_from(infinity));
  const double proved = std::max(schedule.look_from(size_where_all_stop(costs)), first_free);
  const bool may_end_sooner =
      problem.early == any_decision && (problem.max_time < infinity || problem.chain() != nullptr ||
                                        (!problem.theta && costs.sampling.size() > 1));
  if (problem.family->discrete() || (!may_end_sooner && std::isfinite(proved))) return {proved};

  double step_cost = 0;
  for (const Lagrangian::Cost& step : costs.sampling) {
    step_cost += step.weight * (problem.timed ? costs.base / step.theta : 1);
  }
  const double information = problem.family->divergence(problem.theta0, problem.theta1);
  const double allowed = loss_share * step_cost * std::max(schedule.n(0), 1 / information);
  const auto loss_at = [&](double look) { return truncation_loss(costs, schedule.n(look)); };
  const double furthest = std::min(proved, furthest_look);
  const double look = first_where([&](double each) { return loss_at(each) < allowed; }, first_free,
                                  {first_free, furthest});
  return look < furthest ? Horizon{look, loss_at(look)} : Horizon{proved};
}

}  // namespace kw
