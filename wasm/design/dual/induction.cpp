#include "design/dual/induction.hpp"

#include "design/dual/horizon.hpp"
#include "design/size.hpp"
#include "plan/reach.hpp"

namespace kw {

Induction induct(const Problem& problem, const Prices& prices, bool with_minimum) {
  const Lagrangian costs(problem, prices);
  require_size(problem, induction_size(costs), headroom);
  const Horizon horizon = horizon_of(costs);
  const auto last = static_cast<std::size_t>(horizon.look);
  Induction result = problem.family->discrete() ? induct_counts(costs, last, with_minimum)
                                                : induct_continuous(costs, last);
  result.minimum -= horizon.loss;
  tighten(result.plan, problem.freedom());
  return result;
}

}  // namespace kw
