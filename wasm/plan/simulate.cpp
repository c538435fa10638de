#include "plan/simulate.hpp"

#include "plan/attainable.hpp"

namespace kw {

Simulation simulate(const Plan& plan, double theta, Runs runs) {
  Simulation result;
  result.stopping.resize(plan.looks.size());
  const Walk walk = plan.statistic->walk(*plan.family, theta);
  for (std::uint32_t run = 0; run < runs.count; ++run) {
    Random random((std::uint64_t{runs.seed} << 32U) + runs.first + run);
    Path path;
    double sum = 0;
    std::size_t i = 0;
    for (;; ++i) {
      const double size = plan.group(i);
      sum = walk({plan.looks[i].n - size, sum}, size, random);
      path.action = plan.looks[i].at(sum);
      if (plan.timed && path.action == high) sum = time_limit(plan.looks[i]);
      if (run < runs.paths) path.sums.push_back(sum);
      if (path.action != continuing || i + 1 == plan.looks.size()) break;
    }
    ++(path.action == continuing ? result.undecided : result.decided[path.action]);
    ++result.stopping[i];
    if (plan.timed) result.times.push_back(sum);
    if (run < runs.paths) result.paths.push_back(std::move(path));
  }
  return result;
}

}  // namespace kw
