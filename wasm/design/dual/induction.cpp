#include "design/dual/induction.hpp"

#include "design/dual/horizon.hpp"
#include "design/size.hpp"
#include "plan/attainable.hpp"

namespace kw {

Induction induct(const Problem& problem, const Multipliers& multipliers, bool with_minimum) {
  const Lagrangian costs(problem, multipliers);
  require_size(problem, induction_size(costs), headroom);
  const Horizon horizon = horizon_of(costs);
  const auto last = static_cast<std::size_t>(horizon.look);
  Induction result = problem.family->discrete() ? induct_counts(costs, last, with_minimum)
                                                : induct_continuous(costs, last);
  result.minimum -= horizon.loss;
  curtail(result.plan, problem.constraints());
  return result;
}

}  // namespace kw
