#include "design/dual/induction.hpp"

#include "design/size.hpp"
#include "plan/reach.hpp"

namespace kw {

Induction induct(const Problem& problem, Multipliers multipliers, bool with_minimum,
                 const Imposed& imposed) {
  const Lagrangian costs(problem, multipliers);
  require_size(problem, induction_size(costs), headroom);
  Induction result = problem.family->discrete() ? induct_counts(costs, with_minimum, imposed)
                                                : induct_continuous(costs);
  tighten(result.plan);
  return result;
}

}  // namespace kw
