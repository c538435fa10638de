#include "design/counts/policy_search.hpp"

#include <utility>

#include "design/dual/policy_plan.hpp"

namespace kw {
namespace {

/// The lattice and the evaluator agree to better than this, relatively.
constexpr double rounding = 1e-9;

/// A worst case this far above the grid's largest cost, relatively, earns a place in the grid.
constexpr double off_grid = 2e-6;

/// A look sets up a few tables when it is judged.
constexpr double work_to_evaluate_a_look = 3e3;

double negligible_chance(const Search& search) {
  const double least = std::min(search.limits[low], search.limits[high]);
  return std::min(1e-15, 1e-11 * least);
}

}  // namespace

PolicySearch::PolicySearch(Search& search, std::size_t looks, double cutoff)
    : search(search),
      lattice(search.problem, looks, negligible_chance(search), search.budget),
      cutoff_(std::min(cutoff, search.problem.schedule.cap * search.problem.total_weight() *
                                   (1 + 1e3 * rounding))) {}

std::shared_ptr<Measured> PolicySearch::test(Policy policy, std::vector<EdgeCell>* edges) {
  auto measured = std::make_shared<Measured>(Measured{std::move(policy)});
  measure(lattice, *measured, edges);
  const Evaluator& evaluator = search.evaluator;
  const bool better = evaluator.load(measured->errors) <= 1 + rounding &&
                      measured->objective() < to_beat() * (1 - rounding);
  const bool closer = search.closer(measured->errors, measured->objective());
  const bool dear =
      !search.problem.theta && !search.problem.regular() && search.fit != Fit::closest;
  if (better && dear) {
    if (waiting_) update(*waiting_);
    if (!waiting_ || measured->objective() < waiting_->objective()) waiting_ = measured;
  } else if (better || closer) {
    offer(*measured);
  }
  update(*measured);
  return measured;
}

void PolicySearch::settle(double under) {
  if (waiting_ && waiting_->objective() < under) offer(*std::exchange(waiting_, nullptr));
}

void PolicySearch::update(Measured& measured) {
  if (measured.costs.size() < lattice.costs().size()) measure(lattice, measured);
}

void PolicySearch::offer(const Measured& measured) {
  const Problem& problem = search.problem;
  const auto top = std::max_element(measured.costs.begin(), measured.costs.end());
  double theta = lattice.cost_theta(top - measured.costs.begin());
  // The climb to the worst case cannot start at an end of the range, where η is infinite.
  if (!problem.theta && problem.family->variance(theta) == 0) theta = problem.indifferent();
  const Solution solution{plan_of(lattice, measured.policy)};
  const Characteristics oc = search.evaluator.measure(solution.plan, theta);
  const Peak peak = search.evaluator.objective(solution.plan, oc);
  search.budget.spend(work_to_evaluate_a_look *
                      std::min(static_cast<double>(lattice.looks()), 10.0));
  if (peak.asn < cutoff_ || search.fit == Fit::closest) search.consider(solution, oc, peak.asn);
  if (peak.asn > *top * (1 + off_grid)) {
    lattice.add_cost(peak.theta.value_or(problem.theta1 + 3 * problem.between().width()),
                     Lattice::Source::worst_case);
  }
}

}  // namespace kw
