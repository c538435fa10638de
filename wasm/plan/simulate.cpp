#include "plan/simulate.hpp"

#include "model/lot.hpp"
#include "plan/attainable.hpp"

namespace kw {
namespace {

/// Draws the sum of each group of a plan.
class Groups {
 public:
  Groups(const Plan& plan, double theta)
      : plan_(plan), theta_(theta), first_(plan.family->sampler(plan.group(0), theta)) {}

  /// The group that leads to look i, for a run with this sum so far.
  double draw(std::size_t i, double sum, Random& random) {
    const double size = plan_.group(i);
    if (plan_.lot()) {
      const Position from{plan_.looks[i].n - size, sum};
      return Lot(plan_.lot_size - from.n, plan_.theta_after(from, theta_))
          .draw(*plan_.family, size, random);
    }
    if (i == 0) return first_(random);
    if (size != later_size_) {
      later_size_ = size;
      later_ = plan_.family->sampler(size, theta_);
    }
    return later_(random);
  }

 private:
  const Plan& plan_;
  double theta_;
  Sampler first_;
  Sampler later_;
  double later_size_ = 0;
};

}  // namespace

Simulation simulate(const Plan& plan, double theta, Runs runs) {
  Simulation result;
  result.stopping.resize(plan.looks.size());
  Groups groups(plan, theta);
  for (std::uint32_t run = 0; run < runs.count; ++run) {
    Random random((std::uint64_t{runs.seed} << 32U) + runs.first + run);
    Path path;
    double sum = 0;
    std::size_t i = 0;
    for (;; ++i) {
      sum += groups.draw(i, sum, random);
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
