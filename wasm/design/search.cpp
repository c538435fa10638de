#include "design/search.hpp"

namespace kw {
namespace {

/// Errors that miss their limits by less than this, relatively, meet them to six digits.
constexpr double exact_miss = 9e-7;

}  // namespace

bool Search::closer(const Risks& errors, double cost) const {
  if (fit != Fit::closest) return false;
  const auto rank = [&](const Risks& each, double its_cost) {
    return std::pair(std::max(evaluator.miss(each), exact_miss), its_cost);
  };
  return !closest_ || rank(errors, cost) < rank(closest_->errors, closest_->objective);
}

void Search::consider(const Solution& solution, const Characteristics& oc,
                      std::optional<double> objective) {
  const Risks errors = oc.errors;
  if (closer(errors, oc.cost)) closest_ = {solution, errors, oc.cost};
  // In a regular problem on continuous data, a plan that meets its limits to six digits beats any
  // that does not.
  const auto exact = [&](const Risks& each) {
    return !problem.family->discrete() && problem.regular() && evaluator.miss(each) < exact_miss;
  };
  const bool outranks = !best_ || (exact(errors) && !exact(best_->errors));
  if (!outranks && (oc.cost >= best_->objective || exact(errors) != exact(best_->errors))) {
    return;
  }
  if (!evaluator.keeps(solution.plan, errors)) return;
  if (!objective) objective = evaluator.objective(solution.plan, oc).asn;
  if (outranks || *objective < best_->objective) best_ = {solution, errors, *objective};
}

}  // namespace kw
