#include "design/size.hpp"

#include "design/dual/horizon.hpp"
#include "error.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

constexpr double largest_total = 1e15;
/// A group size is offered if it brings the size under this share of the limits, which takes
/// seconds, or failing that under the second.
constexpr std::array offered_shares{0.01, 0.25};
/// The standard deviations of a sum that an induction covers where no limit bounds it.
constexpr double unbounded_width = 7;

/// To two significant digits.
std::string about(double value) {
  if (!(value < 1e300)) return "more than 1e300";
  const double unit = std::pow(10, std::max(std::floor(std::log10(value)) - 1, 0.0));
  return "about " + show(std::round(value / unit) * unit);
}

bool totals_fit(const Problem& problem, double n) {
  return n <= largest_total &&
         (!problem.family->discrete() || n * problem.family->mean(problem.theta1) <= largest_total);
}

/// The least of 2, 5, 10, 20, … that makes a plan with as many observations small enough.
std::optional<double> working_group(const Problem& problem, Size size) {
  const Schedule& schedule = problem.schedule;
  const double n = schedule.n(size.looks - 1);
  const bool chosen_sizes = schedule.listed.size() > problem.past.size();
  if (problem.timed || chosen_sizes || !totals_fit(problem, n)) return std::nullopt;
  Problem grouped = problem;
  for (const double share : offered_shares) {
    for (double unit = 1; unit < n; unit *= 10) {
      for (const double group : {unit, 2 * unit, 5 * unit}) {
        if (group <= schedule.group || 4 * group > n) continue;
        grouped.schedule.group = group;
        const double sd = std::sqrt(group * problem.family->variance(problem.indifferent()));
        const Size smaller = plan_size(grouped, n / group + 2, size.width + sd);
        if (smaller.looks <= share * most_looks && smaller.work <= share * most_work) return group;
      }
    }
  }
  return std::nullopt;
}

[[noreturn]] void refuse(const Problem& problem, Size size, const std::string& excess,
                         const Reason& reason) {
  const std::optional<double> group = working_group(problem, size);
  std::string message = "This problem is too large: the plan would have " + about(size.looks) +
                        " looks" + excess + ", and the limit is " + show(reason.most.value_or(0)) +
                        ". Move the two values further apart, allow larger risks, " +
                        (problem.timed ? "" : "look after larger groups (groupSize), ") +
                        "or set a lower cap (maxSamples).";
  if (group) message += " Groups of " + show(*group) + " work.";
  if (problem.family->discrete() && !excess.empty()) {
    message += " Very large counts can be treated as normal or gamma data.";
  }
  throw Error(Fault::too_large, group ? "groupSize" : "theta1", message, reason,
              {.group_size = group});
}

}  // namespace

Size plan_size(const Problem& problem, double looks, double width) {
  constexpr double setting_up = 2000;
  const double each = look_work(problem, problem.indifferent(), problem.schedule.group, width);
  return {looks, (looks - 1) * each + setting_up, width};
}

Size induction_size(const Lagrangian& costs) {
  const Problem& problem = costs.problem;
  const Family& family = *problem.family;
  const double last = horizon_of(costs).look;
  const double n = problem.schedule.n(last);
  // At first the interval is about as wide as an SPRT's; it narrows to nothing at the horizon.
  const auto interval = [&](Action lower, Action upper) {
    const double from = problem.theta_for(lower);
    const double to = problem.theta_for(upper);
    const double worth = std::min(family.divergence(from, to), 1 / problem.schedule.group) /
                         (problem.timed ? costs.base : 1);
    return (std::max(std::log(costs.errors[lower].weight * worth), 1.0) +
            std::max(std::log(costs.errors[upper].weight * worth), 1.0)) /
           (2 * family.log_ratio(to, from).slope);
  };
  double width =
      problem.theta_middle ? interval(low, middle) + interval(middle, high) : interval(low, high);
  if (costs.spread.width() > problem.between().width() || problem.early != any_decision) {
    width += n * family.mean(problem.theta1 - problem.theta0) / 4 +
             unbounded_width * std::sqrt(n * family.variance(costs.base));
  }
  return plan_size(problem, last + 1, std::min(width, n * family.support().width()));
}

void require_size(const Problem& problem, Size size, double allowance) {
  const auto finite = [](double value) { return value < 1e300 ? value : 1e300; };
  if (!(size.looks <= most_looks * allowance)) {
    refuse(problem, size, "",
           {.name = "too-many-looks", .value = finite(size.looks), .most = most_looks});
  }
  if (!totals_fit(problem, problem.schedule.n(size.looks - 1))) {
    throw Error(Fault::too_large, "theta1",
                "This problem is too large: the plan would reach totals above 1e15. Move the two "
                "values further apart.");
  }
  if (!(size.work <= most_work * allowance)) {
    refuse(problem, size, " and take " + about(size.work) + " operations for each pass",
           {.name = "too-much-work", .value = finite(size.work), .most = most_work});
  }
}

}  // namespace kw
