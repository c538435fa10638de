#include "api/estimates.hpp"

#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "plan/attainable.hpp"
#include "plan/evaluate.hpp"
#include "plan/inference.hpp"

namespace kw::api {
namespace {

/// How a run ended, in the user's terms.
struct Ending {
  Position at;
  /// The looks at which it went on.
  std::size_t passed = 0;
  /// Whether a run that goes on at them can get there.
  bool reachable = false;
  /// What the plan does there, if it is one of the plan's own ends.
  std::optional<Action> action;
};

/// The sums that a run can have after n observations, if it goes on at the first looks.
std::optional<Range> sums_after(const CheckedPlan& checked, std::size_t passed, double n) {
  AttainableRegion reach(*checked.plan().family);
  for (std::size_t i = 0; i < passed; ++i) {
    reach.arrive(checked.plan().group(i));
    if (!reach.pass(checked.look(i))) return std::nullopt;
  }
  return reach.arrive(n - (passed == 0 ? 0 : checked.n(passed - 1)));
}

std::optional<Ending> ending_after(const CheckedPlan& checked, std::size_t passed, Position at) {
  const std::optional<Range> sums =
      sums_after(checked, passed, at.n + (checked.plan().timed ? 1 : 0));
  if (!sums) return std::nullopt;
  Ending ending{at, passed, sums->holds(at.sum)};
  if (!ending.reachable || passed == checked.size()) return ending;
  const Look look = checked.look(passed);
  const Action action = look.at(at.sum);
  const bool ends = action != continuing || passed + 1 == checked.size();
  if (checked.plan().timed && action == high) {
    if (look.n == at.n + 1 && at.sum == checked.least_sum(look.find(high))) ending.action = high;
  } else if (look.n == at.n && ends) {
    ending.action = action;
  }
  return ending;
}

void check_stop(CheckedPlan& checked, const Model& model, Position stop, double level) {
  require_whole("n", stop.n, model.timed ? 0 : model.sizes().least,
                std::min(largest_size, model.population()));
  require_chance("level", level);
  model.check_statistic("sum", stop);
  if (model.timed) require_positive("sum", stop.sum, 0, longest_time);
  if (stop.n >= checked.n(checked.size() - 1)) checked.reach(stop.n);
}

Ordering ordering_of(const CheckedPlan& checked, const Ending& ending) {
  const Plan& plan = checked.plan();
  const Position end = checked.position_in(ending.at);
  if (plan.timed && ending.action.value_or(high) == high) {
    return Ordering::by_time(plan, ending.passed, end);
  }
  return ending.action ? Ordering::at_look(plan, ending.passed, end.sum)
                       : Ordering::after(plan, ending.passed, end);
}

/// After a long run the p-value and α differ by less than rounding, and an end of the matched
/// interval from a hypothesis. Exact arithmetic puts each on the decision's side, and so does this.
void side_with_decision(const Frame& frame, Action action, double alpha, Inference& inference) {
  const bool rejected = frame.status(frame.turned(action)) == Status::reject;
  inference.p_value = rejected ? std::min(inference.p_value, alpha)
                               : std::max(inference.p_value, std::nextafter(alpha, 1.0));
  if (action == continuing) return;
  const Question& question = frame.question();
  Range& interval = inference.matched_interval;
  if (action == middle) {
    interval = {std::min(interval.lo, question.theta0), std::max(interval.hi, question.theta0)};
    return;
  }
  const double ruled_out = rejected ? question.theta0 : question.theta1;
  const double step = action == high ? 1 : -1;
  const Model& model = frame.model();
  const double edge = model.finite() ? model.nearest(ruled_out + step / model.population())
                                     : std::nextafter(ruled_out, step * infinity);
  const Range allowed = action == high ? Range{edge, infinity} : Range{-infinity, edge};
  interval = {allowed.clamp(interval.lo), allowed.clamp(interval.hi)};
}

double median_unbiased(const Plan& plan, const Ordering& ordering) {
  const double from_above = ordering.theta_where(0.5, true);
  const double from_below = ordering.theta_where(0.5, false);
  const auto [least, most] = std::minmax(from_above, from_below);
  if (least == infinity) {
    throw Error(Fault::too_large, "sum",
                "These data are so clumped that no mean is too large for them.");
  }
  return std::isfinite(most) || plan.timed ? plan.nearest((least + most) / 2) : least;
}

Inference estimates(const CheckedPlan& checked, const Ending& ending, double level) {
  const Frame& frame = checked.frame;
  const Plan& plan = checked.listed();
  require_affordable(plan);
  const Position end = checked.position_in(ending.at);
  if (plan.family->discrete() && end.sum > largest_estimable_total) {
    throw Error(Fault::too_large, "sum",
                "Estimates need a total of at most " + show(largest_estimable_total) +
                    ". Treat counts this large as normal or gamma data.",
                {.name = "range", .value = ending.at.sum, .most = largest_estimable_total});
  }
  const Ordering ordering = ordering_of(checked, ending);
  const auto interval = [&](double upper_tail, double lower_tail) {
    const double a = frame.theta_out(ordering.theta_where(upper_tail, true));
    const double b = frame.theta_out(ordering.theta_where(lower_tail, false));
    return Range{std::min(a, b), std::max(a, b)};
  };
  // The chance of each wrong stop: under the null hypothesis with two sides, else under the other.
  const Action null = frame.decision_for(0);
  PerDecision spent{};
  if (frame.two_sided()) {
    spent = kw::evaluate(plan, error_under(plan, middle)).decided;
  } else {
    const Risks errors = errors_of(plan);
    spent = {errors[high], errors[low], 0};
  }
  const double theta0 = plan.theta_for(null);
  Inference inference{.p_value = frame.two_sided() ? two_sided_p_value(ordering, theta0, spent)
                                                   : ordering.tail(theta0, null == low),
                      .estimate = ending.at.n == 0 ? infinity : frame.scale().estimate(ending.at),
                      .median_unbiased = frame.theta_out(median_unbiased(plan, ordering)),
                      .interval = interval((1 - level) / 2, (1 - level) / 2),
                      .matched_interval = interval(spent[high], spent[low])};
  if (ending.reachable && !plan.timed && frame.scale().linear()) {
    inference.unbiased = frame.theta_out(unbiased_estimate(checked.plan(), ending.passed, end));
  }
  // With a cut, the ordering does not rank every rejection beyond every other outcome.
  const auto plain = [](const Look& look) { return look.plain(); };
  if (ending.action && std::all_of(plan.looks.begin(), plan.looks.end(), plain)) {
    const double alpha =
        frame.two_sided() ? spent[low] + spent[high] : spent[frame.decision_for(1)];
    side_with_decision(frame, *ending.action, alpha, inference);
  }
  return inference;
}

}  // namespace

Inference infer(const Table& table, Position stop, double level) {
  CheckedPlan checked(table);
  check_stop(checked, *table.model, stop, level);
  const std::size_t looks = checked.looks_by(stop.n);
  if (table.model->timed) {
    const std::optional<Ending> ending = ending_after(checked, looks, stop);
    if (ending && ending->action) return estimates(checked, *ending, level);
    require(looks > 0, "sum", "a total at which the plan stops", stop.sum);
  }
  const bool at_look = looks > 0 && checked.n(looks - 1) == stop.n;
  if (const auto ending = at_look ? ending_after(checked, looks - 1, stop) : std::nullopt) {
    require(ending->reachable, "sum",
            "a total that a run can have after " + show(stop.n) + " observations", stop.sum);
    require(ending->action.has_value(), "sum", "a total at which the plan stops", stop.sum);
    return estimates(checked, *ending, level);
  }
  throw Error(Fault::invalid, "n",
              "n must be a look that a run can reach, but is " + show(stop.n) + ".");
}

Inference infer_late(const Table& table, Position stop, double after, double level) {
  CheckedPlan checked(table);
  check_stop(checked, *table.model, stop, level);
  require_whole("after", after, 0, table.model->timed ? stop.n : stop.n - 1);
  const std::size_t passed = checked.looks_by(after);
  if (const std::optional<Ending> ending = ending_after(checked, passed, stop)) {
    return estimates(checked, *ending, level);
  }
  throw Error(Fault::invalid, "after",
              "after must be a size up to which a run can go on, but is " + show(after) + ".");
}

}  // namespace kw::api
