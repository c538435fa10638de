#include "design/counts/extreme_run.hpp"

#include "numeric/roots.hpp"

namespace kw {
namespace {

/// A chance this little over a limit, relatively, may be only rounding.
constexpr double rounding = 1e-9;

}  // namespace

double extreme_run_bound(const Problem& problem, const Risks& limits) {
  if (problem.theta) return 0;
  const Schedule& schedule = problem.schedule;
  const double last = std::min(schedule.look_from(infinity), most_looks);
  const Range support = problem.family->support();
  double longest = 0;
  for (const double each : {support.lo, support.hi}) {
    if (std::isinf(each)) continue;
    const auto may_stop = [&](double look) {
      const double n = schedule.n(look);
      const auto decisions = problem.decisions();
      // One hypothesis is the decision's own, and is not wronged.
      return std::count_if(decisions.begin(), decisions.end(), [&](Action k) {
               return problem.density(n * each, n, problem.theta_for(k)) >
                      limits[k] * (1 + rounding);
             }) <= 1;
    };
    longest = std::max(longest, schedule.n(std::min(first_where(may_stop, 0, {0, last}), last)));
  }
  return longest;
}

}  // namespace kw
