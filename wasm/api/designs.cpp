#include "api/designs.hpp"

#include "api/group_sequential.hpp"
#include "api/z_model.hpp"
#include "design/classical/fixed.hpp"
#include "design/classical/sprt.hpp"
#include "design/ends.hpp"
#include "design/from_multipliers.hpp"

namespace kw::api {
namespace {

/// Refuses a test that has no end. `limits` are needed for an offer.
void require_end(const Problem& problem, Method method, std::optional<Risks> limits) {
  const bool by_count = lacks_cap(problem, method);
  if (!by_count && !lacks_time_cap(problem)) return;
  const Offer offer = limits ? missing_ends(problem, *limits, method) : Offer{};
  const bool one_way = problem.early != any_decision;
  const std::string field = by_count ? "maxSamples" : "maxTime";
  const char* const why =
      one_way ? " is needed with earlyStop: the other decision comes only at the end."
      : problem.theta_middle
          ? " is needed when a two-sided test is made for one theta: the best "
            "test has no end of its own."
          : " is needed when theta is at or outside the two hypotheses: the best "
            "test there has no end of its own.";
  throw Error(Fault::invalid, field, field + why + offer_in_words(offer),
              {.name = "needs-end", .other = one_way ? "earlyStop" : "theta"}, offer);
}

/// No later look can take back an error that the past ones have made.
void require_risks_left(const Frame& frame, const Problem& problem, const Risks& limits) {
  if (problem.past.empty()) return;
  const Risks spent = errors_of({problem, problem.past});
  for (const Action right : problem.decisions()) {
    if (spent[right] <= limits[right]) continue;
    const std::string risk = right == frame.decision_for(0) ? "alpha" : "beta";
    throw Error(
        Fault::infeasible, "past",
        "The past looks have already spent " + show(spent[right]) + " of " + risk +
            ", and its limit is " + show(limits[right]) + ". No plan can exist.",
        {.name = "risk-spent", .other = risk, .value = spent[right], .most = limits[right]});
  }
}

/// The solver speaks of caps and groups. Given sizes have neither.
[[noreturn]] void blame_sizes(Error error, double last_size) {
  if (error.fault == Fault::infeasible && error.field == "maxSamples") {
    const bool proved = std::string(error.reason.name) == "no-plan-exists";
    const std::optional<double> size = error.offer.max_samples;
    error.field = "looksAt";
    error.message =
        std::string(proved ? "No plan can exist" : "One may exist, but no plan was found") +
        " that keeps the risks with a last look at " + show(last_size) + ". " +
        (size ? "A last size of " + show(*size) + " works." : "Try a larger last size.");
  } else if (error.fault == Fault::too_large) {
    error.field = "looksAt";
    error.offer.group_size.reset();
  }
  throw std::move(error);
}

/// The plan that the request has without its past, with the past in place of its first looks, if
/// that keeps every limit. So a plan's own beginning is never refused, and never makes it worse.
std::optional<Design> resumed(const Frame& frame, Request request, const Problem& problem,
                              const Risks& limits, const std::optional<Bound>& bound) {
  request.past.reset();
  try {
    Solution whole =
        kw::design(checked_problem(frame, request), limits, Method::kiefer_weiss, Fit::at_most, {});
    std::vector<Look>& looks = whole.plan.looks;
    const auto same_size = [](const Look& one, const Look& other) { return one.n == other.n; };
    if (looks.size() <= problem.past.size() ||
        !std::equal(problem.past.begin(), problem.past.end(), looks.begin(), same_size)) {
      return std::nullopt;
    }
    std::copy(problem.past.begin(), problem.past.end(), looks.begin());
    if (bound) whole.bound = bound;
    return report(frame, request, problem, std::move(whole), Claim::bounds, limits);
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool nearly_best(const Design& design) {
  constexpr double gap = 5e-4;
  return design.objective <= design.plan_bound.value_or(design.lower_bound.value_or(0)) * (1 + gap);
}

/// A fixed test on z has no groups unless it is given them: each arm is rounded up.
void round_fixed_size(const Request& request, const Risks& limits, Problem& problem) {
  if (z_model(request) == nullptr || request.group_size) return;
  const double least = std::max(request.model->round_up(fractional_size(problem, limits)),
                                request.min_samples.value_or(request.model->sizes().least));
  problem.schedule.first = std::min(least, problem.schedule.cap);
  problem.schedule.group = 1;
}

}  // namespace

Design design_within(const Request& request, const Risks& limits, Method method, Fit fit,
                     const Progress& progress, const std::function<void(const Design&)>& on_draft) {
  const Frame frame(request);
  Problem problem = checked_problem(frame, request);
  check_method(request, problem, method);
  if (method == Method::fixed) round_fixed_size(request, limits, problem);
  const bool direct = is_group_sequential(request, method);
  if (fit == Fit::closest) {
    if (method == Method::fixed) {
      throw Error(Fault::invalid, "errors", "errors must be 'at-most' for a fixed test.",
                  {.name = "excludes", .other = "method"});
    }
    require_classical(request, "errors", "errors 'closest'");
  } else {
    require_risks_left(frame, problem, limits);
  }
  if (!direct) require_end(problem, method, limits);

  const auto draft = [&](const Solution& solution) {
    const Design good = report(frame, request, problem, solution, Claim::objective);
    if (keeps(frame, good, limits)) on_draft(good);
  };
  const bool resumes = method == Method::kiefer_weiss && request.past && !direct;
  Solution solution;
  try {
    solution = direct
                   ? design_group_sequential(frame, request, problem, limits, method)
                   : kw::design(problem, limits, method, fit, progress, on_draft ? draft : Draft{});
  } catch (const Error& error) {
    if (resumes && error.fault == Fault::infeasible) {
      if (auto design = resumed(frame, request, problem, limits, {})) return std::move(*design);
    }
    if (request.looks_at) blame_sizes(error, problem.schedule.cap);
    throw;
  }
  const Claim claim = method == Method::kiefer_weiss ? Claim::bounds
                      : method == Method::two_sprt   ? Claim::objective
                                                     : Claim::nothing;
  Design design = report(frame, request, problem, solution, claim,
                         fit == Fit::at_most ? std::optional(limits) : std::nullopt);
  if (method == Method::spending) design.plan.spending = request.spending.value_or(Spending{});
  // These multipliers are those of the looser problem that gave the bound.
  if (request.non_binding || request.early_stops)
    design.lambda0 = design.lambda1 = design.lambda2 = {};
  if (!resumes || nearly_best(design)) return design;
  std::optional<Design> other = resumed(frame, request, problem, limits, solution.bound);
  return other && other->objective < design.objective ? std::move(*other) : design;
}

Design from_multipliers(const Request& request, double lambda0, double lambda1) {
  const Frame frame(request);
  require_positive("lambda0", lambda0, 1e-300, 1e30);
  require_positive("lambda1", lambda1, 1e-300, 1e30);
  require_classical(request, "lambda0", "Multipliers");
  exclude(request.timing.has_value(), "timing", "lambda0", "multipliers");
  exclude(request.non_binding, "futility", "lambda0", "multipliers");
  exclude(request.early_stops.has_value(), "earlyStop", "lambda0", "multipliers, if it is a list");
  const Problem problem = checked_problem(frame, request);
  require_end(problem, Method::kiefer_weiss, std::nullopt);
  if (frame.decision_for(0) == high) std::swap(lambda0, lambda1);
  return report(frame, request, problem, kw::from_multipliers(problem, {lambda0, lambda1, 0}),
                Claim::bounds);
}

Design from_thresholds(const Request& request, Thresholds thresholds) {
  const Frame frame(request);
  const auto [log_a, log_b] = thresholds;
  require_within("logA", log_a, -1e15, 1e15);
  require_within("logB", log_b, -1e15, 1e15);
  require(log_a <= log_b, "logA", "at most logB (" + show(log_b) + ")", log_a,
          {.name = "range", .most = log_b});
  require_classical(request, "logA", "Thresholds");
  const Problem problem = checked_problem(frame, request);
  check_method(request, problem, Method::sprt);
  require_end(problem, Method::sprt, std::nullopt);
  if (frame.decision_for(0) == high) thresholds = {-log_b, -log_a};
  return report(frame, request, problem, sprt(problem, thresholds), Claim::nothing);
}

}  // namespace kw::api
