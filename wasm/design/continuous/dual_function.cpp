#include "design/continuous/dual_function.hpp"

#include "design/dual/induction.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// The relative error of a least Lagrangian.
constexpr double quadrature_error = 1e-7;
/// A forward pass for several θ, in plain ones.
constexpr double passes_to_measure = 1.5;
/// Most fits take the first number of trials. All may take the second, or that much work if it is
/// more.
constexpr double usual_trials = 12;
constexpr double allowed_trials = 60;
/// The hard cases are the same for a chain, but that work buys it far fewer trials.
constexpr double allowed_chain_trials = 300;
constexpr double allowed_work = 6e9;

double largest_objective(const Problem& problem) {
  constexpr double margin = 1.001;  // for the quadrature
  return margin * problem.total_weight() *
         (problem.timed ? problem.max_time : problem.schedule.cap);
}

/// Scaling all multipliers alike changes no plan.
void normalise(Multipliers& multipliers) {
  double total = 0;
  for (const Term& term : multipliers.mixture) total += term.weight;
  for (Term& term : multipliers.mixture) term.weight /= total;
  for (double& lambda : multipliers.lambda) lambda /= total;
}

}  // namespace

DualFunction::DualFunction(const Problem& problem, Risks limits, Budget& budget, double ceiling)
    : problem(problem),
      limits(limits),
      budget(budget),
      evaluator(problem, limits, budget),
      ceiling_(std::min(ceiling, largest_objective(problem))) {}

void DualFunction::offer(const Bound& bound) {
  // Huge multipliers must not win by their rounding errors.
  const auto sure = [&](const Bound& each) {
    return each.at(limits) - quadrature_error * each.multipliers.of(limits);
  };
  if (sure(bound) > sure(bound_)) bound_ = bound;
}

std::optional<DualPoint> DualFunction::at(Multipliers multipliers,
                                          std::span<const double> other_thetas) {
  if (ended()) return std::nullopt;
  if (!problem.theta) normalise(multipliers);
  const Size size = induction_size({problem, multipliers});
  if (!first_size_) first_size_ = size;
  if (size.work > std::max(headroom * first_size_->work, most_work) ||
      size.looks > std::max(first_size_->looks, most_looks)) {
    return std::nullopt;
  }
  Induction induction = induct(problem, multipliers);
  const double work =
      induction.work + passes_to_measure * pass_work(induction.plan, problem.indifferent());
  const double trials = problem.chain() == nullptr ? allowed_trials : allowed_chain_trials;
  if (std::isinf(until_)) until_ = budget.spent() + std::max(trials * work, allowed_work);
  budget.expect(usual_trials * work);
  budget.spend(work);
  offer({multipliers, induction.minimum});
  if (above_ceiling()) return std::nullopt;

  DualPoint priced{multipliers, induction.minimum, std::move(induction.plan), {}, {}, 0};
  round_to_units(priced.plan, problem.units);
  // A θ between the hypotheses carries the pass, so the errors come from their usual mesh.
  std::vector<Query> queries{{.theta = Lagrangian(problem, multipliers).base}};
  for (const Action right : problem.decisions()) queries.push_back(error_under(problem, right));
  const std::size_t first_asn = queries.size();
  for (const Term& term : multipliers.mixture)
    queries.push_back({.theta = term.theta, .asn = true});
  for (const double theta : other_thetas) queries.push_back({.theta = theta, .asn = true});
  const std::vector<Outcome> outcomes = evaluate(priced.plan, queries, evaluator.accuracy());

  for (const Action right : problem.decisions()) {
    priced.errors[right] = outcomes[1 + right].error(right);
  }
  for (std::size_t i = first_asn; i < outcomes.size(); ++i) priced.asn.push_back(outcomes[i].asn);
  for (std::size_t j = 0; j < multipliers.mixture.size(); ++j) {
    priced.cost = problem.theta ? priced.cost + multipliers.mixture[j].weight * priced.asn[j]
                                : std::max(priced.cost, priced.asn[j]);
  }
  return priced;
}

}  // namespace kw
