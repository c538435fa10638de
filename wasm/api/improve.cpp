#include "api/improve.hpp"

#include "api/checked_plan.hpp"
#include "api/designs.hpp"

namespace kw::api {
namespace {

/// A plan with the same decisions, made sooner, has the same risks but for this much rounding.
constexpr double rounding = 1 + 1e-11;
/// More looks than this are not added to a plan just to curtail it.
constexpr double most_added_looks = 1e5;

Request request_for(const Table& table, const Design& own, const Options& options) {
  Request request{table, options};
  if (options.max_samples == infinity) request.max_samples.reset();
  if (!options.max_samples) {
    if (own.max_samples < infinity) request.max_samples = own.max_samples;
    if (own.max_time.value_or(infinity) < infinity) request.max_time = own.max_time;
  }
  request.non_binding = table.non_binding;
  if (!table.non_binding || options.looks) return request;
  // Futility that does not bind needs a few looks: the plan's own, or as many.
  if (options.max_samples || options.group_size || options.min_samples) {
    request.looks = std::min(static_cast<double>(table.size()), most_chosen_looks);
  } else {
    request.looks_at = table.n;
    request.max_samples.reset();
  }
  return request;
}

/// The plan with a look at every size of the schedule, so that it can be curtailed there. It is
/// empty if the options do not allow the plan.
std::optional<Plan> on_schedule(Plan plan, const Problem& problem, const Options& options) {
  const Schedule& schedule = problem.schedule;
  const auto scheduled = [&](const Look& look) {
    return options.group_size ? schedule.n(schedule.look_from(look.n)) == look.n
                              : look.n >= options.min_samples.value_or(0);
  };
  const auto count = static_cast<double>(plan.looks.size());
  const double last = plan.open ? infinity : plan.looks.back().n;
  if (last > options.max_samples.value_or(infinity) || count > options.looks.value_or(infinity) ||
      !std::all_of(plan.looks.begin(), plan.looks.end(), scheduled)) {
    return std::nullopt;
  }
  if (problem.looks || !plan.family->discrete() || schedule.look_from(last) > most_added_looks) {
    return plan;
  }
  std::vector<Look> looks;
  double next = 0;
  for (const Look& look : plan.looks) {
    for (; schedule.n(next) < std::min(look.n, schedule.cap); ++next) {
      looks.emplace_back(schedule.n(next), continuing);
    }
    if (schedule.n(next) == look.n) ++next;
    looks.push_back(look);
  }
  plan.looks = std::move(looks);
  return plan;
}

/// A problem that is too large takes the groups that are offered, unless the caller chose them.
Design optimise(Request request, const Risks& limits) {
  try {
    return design_within(request, limits);
  } catch (const Error& error) {
    if (request.group_size || !error.offer.group_size) throw;
    request.group_size = error.offer.group_size;
  }
  return design_within(request, limits);
}

}  // namespace

Design improve(const Table& table, const Options& options) {
  const Design own = assess(table);
  const CheckedPlan checked(table);
  const Frame& frame = checked.frame;
  const Request request = request_for(table, own, options);
  const Problem problem = checked_problem(frame, request);
  Risks limits = errors_in(frame, own);
  for (double& limit : limits) limit *= rounding;

  std::optional<Design> best;
  if (std::optional<Plan> plan = on_schedule(checked.listed(), problem, options)) {
    best = report(frame, request, problem,
                  {.plan = std::move(*plan), .non_binding = table.non_binding}, Claim::bounds);
    best->plan.spending = table.spending;
  }
  bool searching = false;
  try {
    checked_risks(frame, {own.alpha, own.beta});
    checked_risks(frame, {own.alpha, own.beta2.value_or(own.beta)});
    searching = true;
    Design found = optimise(request, limits);
    if (best && best->objective < found.objective) {
      best->lower_bound = std::min(found.lower_bound, best->objective);
      best->plan_bound = std::min(found.plan_bound, best->objective);
    } else {
      best = std::move(found);
    }
  } catch (const Error& error) {
    // A risk of 0 leaves nothing to search for, but the plan may still be curtailed.
    if (!best || (searching && error.fault == Fault::invalid && options.max_samples)) throw;
  }
  Design design = std::move(best).value_or(own);
  design.alpha = std::min(design.alpha, own.alpha);
  design.beta = std::min(design.beta, own.beta);
  design.beta2 = std::min(design.beta2, own.beta2);
  return design;
}

}  // namespace kw::api
