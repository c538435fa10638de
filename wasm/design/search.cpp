#include "design/search.hpp"

namespace kw {

void Search::consider(const Solution& solution, const Figures& figures,
                      std::optional<double> objective) {
  const Risks errors = figures.errors;
  if (fit == Fit::closest && (!closest_ || judge.miss(errors) < judge.miss(closest_->errors))) {
    closest_ = {solution, errors, figures.cost};
  }
  // In a regular problem on continuous data, a plan that meets its limits to six digits beats any
  // that does not.
  const auto exact = [&](const Risks& each) {
    return !problem.family->discrete() && problem.regular() && judge.miss(each) < 9e-7;
  };
  const bool outranks = !best_ || (exact(errors) && !exact(best_->errors));
  if (!outranks && (figures.cost >= best_->objective || exact(errors) != exact(best_->errors))) {
    return;
  }
  if (!judge.keeps(solution.plan, errors)) return;
  if (!objective) objective = judge.objective(solution.plan, figures).asn;
  if (outranks || *objective < best_->objective) best_ = {solution, errors, *objective};
}

}  // namespace kw
