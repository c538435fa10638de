#include "api/designs.hpp"

#include "design/classical/fixed.hpp"
#include "design/classical/sprt.hpp"
#include "design/from_multipliers.hpp"
#include "plan/attainable.hpp"

namespace kw::api {
namespace {

/// Whether the least ASN at the problem's θ belongs to a test that ends by itself. With two sides,
/// observations cost next to nothing on the side that is far from θ.
bool ends_by_itself(const Problem& problem) {
  if (!problem.theta) return true;
  return !problem.theta_middle && problem.theta0 < *problem.theta &&
         *problem.theta < problem.theta1;
}

/// To two significant digits.
double round_up(double value) {
  const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
  return std::ceil(value / unit) * unit;
}

/// Refuses a test that has no end. `limits` are needed for an offer.
void require_end(const Problem& problem, bool minimises, std::optional<Risks> limits) {
  const bool one_way = problem.early != any_decision;
  const bool counted = problem.schedule.capped() || problem.looks;
  // A life test that may not stop high early needs a time at which it does, too.
  const bool by_time = counted && problem.timed && !problem.early.has(high);
  const bool timed = problem.max_time < infinity;
  if (one_way ? counted && (timed || !by_time)
              : counted || timed || !minimises || ends_by_itself(problem)) {
    return;
  }

  Offer offer;
  if (limits && by_time) {
    const std::optional<Plan> fixed = smallest_fixed_test(problem, *limits);
    if (fixed) offer.max_time = round_up(2 * longest_run(*fixed));
  } else if (limits) {
    Problem untimed = problem;
    untimed.max_time = infinity;
    offer.max_samples = generous_cap(untimed, *limits);
  }
  const std::optional<double> cap = by_time ? offer.max_time : offer.max_samples;
  const std::string field = by_time ? "maxTime" : "maxSamples";
  const char* const why =
      one_way ? " is needed with earlyStop: the other decision comes only at the end."
      : problem.theta_middle
          ? " is needed when a two-sided test is made for one theta: the best "
            "test has no end of its own."
          : " is needed when theta is at or outside the two hypotheses: the best "
            "test there has no end of its own.";
  throw Error(Fault::invalid, field,
              field + why + (cap ? " A cap of " + show(*cap) + " works." : ""),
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

bool keeps(const Design& design, UserRisks risks) {
  return design.alpha <= risks.alpha &&
         std::max(design.beta, design.beta2.value_or(0)) <= risks.beta;
}

}  // namespace

Design design(const Request& request, UserRisks risks, Method method, Fit fit,
              const Progress& progress, const std::function<void(const Design&)>& on_draft) {
  const Frame frame(request);
  const Risks limits = checked_risks(frame, risks);
  const Problem problem = checked_problem(frame, request);
  check_method(request, problem, method);
  if (fit == Fit::closest) {
    if (method == Method::fixed) {
      throw Error(Fault::invalid, "errors", "errors must be 'at-most' for a fixed test.",
                  {.name = "excludes", .other = "method"});
    }
    require_classical(request, "errors", "errors 'closest'");
  } else {
    require_risks_left(frame, problem, limits);
  }
  require_end(problem, method == Method::kiefer_weiss, limits);

  const auto draft = [&](const Solution& solution) {
    const Design good = report(frame, request, problem, solution, Claim::objective);
    if (keeps(good, risks)) on_draft(good);
  };
  Solution solution;
  try {
    solution = kw::design(problem, limits, method, fit, progress, on_draft ? draft : Draft{});
  } catch (const Error& error) {
    if (request.looks_at) blame_sizes(error, problem.schedule.cap);
    throw;
  }
  const Claim claim = method == Method::kiefer_weiss ? Claim::bounds
                      : method == Method::two_sprt   ? Claim::objective
                                                     : Claim::nothing;
  Design design = report(frame, request, problem, std::move(solution), claim,
                         fit == Fit::at_most ? std::optional(limits) : std::nullopt);
  if (fit == Fit::at_most && !keeps(design, risks)) {
    throw Error(Fault::infeasible, "alpha",
                "No plan that keeps the risks was found. Try slightly different risks.",
                {.name = "no-plan-found"});
  }
  return design;
}

Design from_multipliers(const Request& request, double lambda0, double lambda1) {
  const Frame frame(request);
  require_positive("lambda0", lambda0, 1e-300, 1e30);
  require_positive("lambda1", lambda1, 1e-300, 1e30);
  require_classical(request, "lambda0", "Multipliers");
  const Problem problem = checked_problem(frame, request);
  require_end(problem, true, std::nullopt);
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
  require_end(problem, false, std::nullopt);
  if (frame.decision_for(0) == high) thresholds = {-log_b, -log_a};
  return report(frame, request, problem, sprt(problem, thresholds), Claim::nothing);
}

}  // namespace kw::api
