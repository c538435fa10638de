#include "api/designs.hpp"

#include "design/search/from_multipliers.hpp"
#include "design/classical/sprt.hpp"
#include "error.hpp"
#include "plan/reach.hpp"

namespace kw::api {
namespace {

/// Every figure comes from a direct pass over the plan as the user gets it.
Design characterise(const Frame& frame, Plan given, const Plan& plan, std::optional<double> theta,
                    Accuracy accuracy) {
  Design design{std::move(given)};
  const auto [at0, at1] = frame.turned(
      std::pair(evaluate(plan, {.theta = plan.theta0, .high = true, .asn = true}, accuracy),
                evaluate(plan, {.theta = plan.theta1, .low = true, .asn = true}, accuracy)));
  design.alpha = frame.swapped() ? at0.low : at0.high;
  design.beta = frame.swapped() ? at1.high : at1.low;
  design.undecided0 = at0.undecided;
  design.undecided1 = at1.undecided;
  design.asn0 = at0.asn;
  design.asn1 = at1.asn;

  const Peak worst = worst_case(plan);
  if (worst.theta) design.worst_theta = frame.theta_out(*worst.theta);
  const double point =
      theta ? *theta : worst.theta.value_or(frame.swapped() ? plan.theta1 : plan.theta0);
  const Outcome there = evaluate(plan, everything_at(point), {1e-18, accuracy.fineness});
  design.theta = frame.theta_out(point);
  design.asn = there.asn;
  design.q99 = sample_number_quantile(plan, there, 0.99);
  design.worst_asn = std::max({worst.asn, there.asn, at0.asn, at1.asn});
  const std::size_t last = last_reachable(plan);
  if (!plan.open || last + 1 < plan.looks.size()) design.max_samples = plan.looks[last].n;
  return design;
}

/// `limits` are the errors to which the lower bound refers; without them, the achieved ones.
Design report(const Frame& frame, const Request& request, const Problem& problem, Solution solution,
              bool minimised, std::optional<Risks> limits) {
  tidy(solution.plan);
  Plan given = frame.plan_out(solution.plan);
  const Plan plan = frame.plan_in(given);
  const Accuracy accuracy{.fineness = problem.fineness};
  Design design = characterise(frame, std::move(given), plan,
                               problem.theta ? problem.theta : solution.theta, accuracy);
  if (request.theta) design.theta = *request.theta;
  design.fractional_size = solution.fractional_size;
  if (solution.thresholds) {
    const auto [log_a, log_b] = *solution.thresholds;
    design.log_a = frame.swapped() ? -log_b : log_a;
    design.log_b = frame.swapped() ? -log_a : log_b;
  }
  if (!minimised) return design;

  double objective = problem.theta ? design.asn : design.worst_asn;
  for (const Term& term : problem.extra) {
    objective += term.weight * evaluate(plan, {.theta = term.theta, .asn = true}, accuracy).asn;
  }
  design.objective = objective;
  if (!solution.multipliers) return design;

  const auto [lambda0, lambda1] =
      frame.turned(std::pair(solution.multipliers->lambda0, solution.multipliers->lambda1));
  const Risks errors = limits.value_or(Risks{design.alpha, design.beta});
  const double bound =
      std::max(solution.least_lagrangian - lambda0 * errors.alpha - lambda1 * errors.beta,
               problem.schedule.first * problem.total_weight());
  // A plan that attains its bound must not seem to beat it by rounding.
  const double rounding =
      (plan.family->discrete() ? 1e-10 : 1e-6) * std::max(solution.least_lagrangian, bound);
  design.lower_bound = bound > objective && bound < objective + rounding ? objective : bound;
  design.lambda0 = lambda0;
  design.lambda1 = lambda1;
  return design;
}

bool strictly_between(const Problem& problem) {
  return !problem.theta || (problem.theta0 < *problem.theta && *problem.theta < problem.theta1);
}

[[noreturn]] void ask_for_cap(std::optional<double> cap) {
  throw Error(Fault::invalid, "maxSamples",
              "maxSamples is needed when theta is at or outside the two hypotheses: the best test "
              "there has no end of its own." +
                  (cap ? " A cap of " + show(*cap) + " works." : ""),
              cap);
}

void refuse_extra(const Request& request) {
  if (request.extra.empty()) return;
  throw Error(Fault::invalid, "extra", "extra is allowed only for the Kiefer-Weiss test.");
}

}  // namespace

Design design(const Request& request, Risks risks, Method method, Fit fit,
              const Progress& progress) {
  const Frame frame(request);
  const Risks limits = checked_risks(frame, risks);
  if (method != Method::kiefer_weiss) refuse_extra(request);
  const Problem problem = checked_problem(frame, request);
  if (method == Method::fixed && fit == Fit::closest) {
    throw Error(Fault::invalid, "errors", "errors must be 'at-most' for a fixed test.");
  }
  if (method == Method::two_sprt) {
    require(strictly_between(problem), "theta", "between theta0 and theta1 for a 2-SPRT",
            request.theta.value_or(0));
  }
  if (method == Method::kiefer_weiss && !strictly_between(problem) && !problem.schedule.capped()) {
    // Twice the fixed size costs little, and by then the best cut-off keeps both limits with room.
    Problem doubled = problem;
    doubled.schedule.first =
        std::max(2 * working_cap(problem, limits), problem.schedule.first + problem.schedule.group);
    ask_for_cap(working_cap(doubled, limits));
  }
  Design design =
      report(frame, request, problem, kw::design(problem, limits, method, fit, progress),
             method == Method::kiefer_weiss || method == Method::two_sprt,
             fit == Fit::at_most ? std::optional(risks) : std::nullopt);
  if (fit == Fit::at_most && !(design.alpha <= risks.alpha && design.beta <= risks.beta)) {
    throw Error(Fault::infeasible, "",
                "No plan that keeps both risks was found. Try slightly different risks.");
  }
  return design;
}

Design from_multipliers(const Request& request, double lambda0, double lambda1) {
  const Frame frame(request);
  require_positive("lambda0", lambda0, 1e-300, 1e30);
  require_positive("lambda1", lambda1, 1e-300, 1e30);
  const Problem problem = checked_problem(frame, request);
  if (!strictly_between(problem) && !problem.schedule.capped()) ask_for_cap(std::nullopt);
  const auto [first, second] = frame.turned(std::pair(lambda0, lambda1));
  return report(frame, request, problem, kw::from_multipliers(problem, first, second), true,
                std::nullopt);
}

Design from_thresholds(const Request& request, Thresholds thresholds) {
  const Frame frame(request);
  const auto [log_a, log_b] = thresholds;
  require_within("logA", log_a, -1e15, 1e15);
  require_within("logB", log_b, -1e15, 1e15);
  require(log_a <= log_b, "logA", "at most logB (" + show(log_b) + ")", log_a);
  refuse_extra(request);
  const Problem problem = checked_problem(frame, request);
  return report(frame, request, problem,
                sprt(problem, frame.swapped() ? Thresholds{-log_b, -log_a} : thresholds), false,
                std::nullopt);
}

Design assess(const Plan& plan) {
  const Frame frame(plan);
  const Plan inner = checked_plan(frame, plan);
  require_affordable(inner);
  return characterise(frame, plan, inner, std::nullopt, {});
}

}  // namespace kw::api
