#include "api/report.hpp"

#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "plan/attainable.hpp"
#include "plan/duration.hpp"
#include "plan/futility.hpp"

namespace kw::api {
namespace {

/// The errors, and the run's length under each hypothesis.
void add_hypotheses(const Frame& frame, const Plan& plan, Accuracy accuracy, Design& design) {
  const auto under = [&](int hypothesis, auto& error, auto& undecided, auto& asn) {
    const Action right = frame.decision_for(hypothesis);
    Query query = error_under(plan, right);
    query.asn = true;
    const Outcome outcome = evaluate(plan, query, accuracy);
    error = std::min(outcome.error(right), 1.0);
    undecided = outcome.undecided;
    asn = outcome.asn;
    design.worst_asn = std::max(design.worst_asn, outcome.asn);
  };
  under(0, design.alpha, design.undecided0, design.asn0);
  under(1, design.beta, design.undecided1, design.asn1);
  if (frame.two_sided()) under(2, design.beta2, design.undecided2, design.asn2);
  if (!design.plan.non_binding) return;
  const Action null = frame.decision_for(0);
  const Outcome outcome = evaluate(without_futility(plan, null), error_under(plan, null), accuracy);
  design.alpha = std::min(outcome.error(null), 1.0);
}

/// `made_for` is the θ at which the ASN is reported, unless the problem has one.
Design characterise(const Frame& frame, const Aim& aim, const Problem& problem, Table table,
                    const Plan& plan, std::optional<double> made_for, bool with_objective) {
  Design design{std::move(table)};
  const Accuracy accuracy{.fineness = problem.fineness};
  add_hypotheses(frame, plan, accuracy, design);

  const auto if_finite = [&](std::optional<double> theta) {
    return theta && std::isfinite(frame.theta_out(*theta)) ? theta : std::nullopt;
  };
  const Peak worst = worst_case(plan);
  if (const auto theta = if_finite(worst.theta)) design.worst_theta = frame.theta_out(*theta);
  const double null = plan.theta_for(frame.decision_for(0));
  const double point = plan.nearest(
      problem.theta.value_or(if_finite(made_for).value_or(if_finite(worst.theta).value_or(null))));
  const Outcome there = evaluate(plan, everything_at(point), {1e-18, accuracy.fineness});
  design.theta = aim.theta && !plan.finite() ? *aim.theta : frame.theta_out(point);
  design.asn = there.asn;
  constexpr std::array chance{0.99};
  design.q99 = plan.timed ? duration(plan, point, chance).quantiles.front()
                          : sample_number_quantile(plan, there, chance[0]);
  design.worst_asn = std::max({design.worst_asn, worst.asn, there.asn});

  const std::size_t last = last_reachable(plan);
  const bool ends = !plan.open || last + 1 < plan.looks.size();
  if (ends) design.max_samples = plan.looks[last].n;
  if (plan.timed) design.max_time = ends ? longest_run(plan) : infinity;
  if (!with_objective) return design;

  double objective = problem.theta ? design.asn : design.worst_asn;
  for (const Term& term : problem.extra) {
    objective += term.weight * evaluate(plan, {.theta = term.theta, .asn = true}, accuracy).asn;
  }
  design.objective = objective;
  return design;
}

[[noreturn]] void withhold(const std::string& fault) {
  throw Error(Fault::infeasible, "alpha",
              "No plan that keeps " + fault + " was found. Try slightly different risks.",
              {.name = "no-plan-found"});
}

/// The solver's own plan passes the checks that a user's must.
Plan validated(const Table& table) {
  try {
    return CheckedPlan(table).listed();
  } catch (const Error& error) {
    if (error.fault == Fault::too_large) throw;
    withhold("to a plan's form (" + error.message + ")");
  }
}

void require_within_caps(const Problem& problem, const Design& design) {
  if (design.max_samples > problem.schedule.cap || design.max_time.value_or(0) > problem.max_time) {
    withhold("within the caps");
  }
}

void add_bounds(const Frame& frame, const Problem& problem, const Solution& solution,
                std::optional<Risks> limits, Design& design) {
  const double objective = design.objective.value_or(infinity);
  // No run ends before its first look.
  double bound = problem.timed ? 0 : design.plan.n.front() * problem.total_weight();
  if (!problem.looks) bound = std::min(bound, problem.schedule.n(0) * problem.total_weight());
  if (solution.bound) {
    bound = std::max(bound, solution.bound->at(limits.value_or(errors_in(frame, design))));
    // A plan that attains its bound must not seem to beat it by rounding.
    const double rounding = (problem.family->discrete() ? 1e-10 : 1e-6) *
                            std::max(solution.bound->least_lagrangian, bound);
    if (bound > objective && bound < objective + rounding) bound = objective;
    const PerDecision& lambda = solution.bound->multipliers.lambda;
    design.lambda0 = lambda[frame.decision_for(0)];
    design.lambda1 = lambda[frame.decision_for(1)];
    if (frame.two_sided()) design.lambda2 = lambda[frame.decision_for(2)];
  }
  design.lower_bound = bound;
  if (!problem.family->discrete()) return;
  const double proved = limits ? solution.plan_bound.value_or(bound) : bound;
  design.plan_bound = std::max(std::min(proved, objective), bound);
}

}  // namespace

Risks errors_in(const Frame& frame, const Design& design) {
  Risks errors{};
  errors[frame.decision_for(0)] = design.alpha;
  errors[frame.decision_for(1)] = design.beta;
  errors[frame.decision_for(2)] = design.beta2.value_or(0);
  return errors;
}

bool keeps(const Frame& frame, const Design& design, const Risks& limits) {
  const Risks errors = errors_in(frame, design);
  return std::equal(errors.begin(), errors.end(), limits.begin(), std::less_equal{});
}

Design report(const Frame& frame, const Aim& aim, const Problem& problem, Solution solution,
              Claim claim, std::optional<Risks> limits) {
  tidy(solution.plan, problem.constraints());
  Table table{frame.question(), columns_out(frame, solution.plan.looks), solution.plan.open,
              solution.non_binding};
  const Plan plan = validated(table);
  Design design = characterise(frame, aim, problem, std::move(table), plan, solution.theta,
                               claim != Claim::nothing);
  require_within_caps(problem, design);
  if (limits && !keeps(frame, design, *limits)) withhold("the risks");
  design.fractional_size = solution.fractional_size;
  if (solution.thresholds) {
    const auto [log_a, log_b] = *solution.thresholds;
    const bool swapped = frame.decision_for(0) == high;
    design.log_a = swapped ? -log_b : log_a;
    design.log_b = swapped ? -log_a : log_b;
  }
  if (claim == Claim::bounds) add_bounds(frame, problem, solution, limits, design);
  return design;
}

Design assess(const Table& table, const std::optional<Aim>& aim) {
  const CheckedPlan checked(table);
  const Frame& frame = checked.frame;
  const Aim wanted = aim.value_or(Aim{});
  const Problem problem = checked_aim(frame, wanted);
  require_affordable(checked.listed());
  return characterise(frame, wanted, problem,
                      {frame.question(), table, table.open, table.non_binding, table.spending},
                      checked.listed(), std::nullopt, aim.has_value());
}

}  // namespace kw::api
