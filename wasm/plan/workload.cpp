#include "plan/workload.hpp"

#include "error.hpp"
#include "model/convolution.hpp"
#include "plan/reach.hpp"

namespace kw {

double look_work(const Family& family, double theta, double group, double width) {
  const double steps = family.likely_sums({theta, theta}, group, 1e-12).width();
  if (family.discrete()) return 200 + (width + 4) * (std::min(width, steps) + 4);
  const ContinuousFamily& data = continuous(family);
  const double order = data.order(group);
  const double panel = widest_panel(data, theta, group, 0);
  // The kinks of a gamma density add panels; fractional orders add more, and need `pow`.
  const bool fractional = order != std::floor(order);
  const double extra = order < 6 ? (fractional ? 14 : 6) / order : 0;
  const double per_panel = std::isinf(order) ? 16 : order == 1 ? 2 : order < 12 ? 20 : 80;
  const double panels = 1 + width / panel + extra;
  return 1000 + panel_nodes * panels * (400 + per_panel * std::min(panels, steps / panel + extra));
}

double pass_work(const Plan& plan, double theta) {
  constexpr double lot_factor = 3;  // weighing a row takes a division for each cell
  const Family& family = *plan.family;
  const std::size_t stride = 1 + plan.looks.size() / 64;
  Reach reach(family);
  double work = 0;
  double before = 0;
  for (std::size_t i = 0; i < plan.looks.size(); ++i) {
    const Look& look = plan.looks[i];
    const Range sums = reach.arrive(plan.group(i));
    if (!reach.pass(look)) break;
    if (i % stride != 0) continue;
    const double likely = family.likely_sums({theta, theta}, look.n, 1e-30).width();
    const Region going = look.going();
    double span = std::min(going.upto + family.spacing(), sums.hi) - std::max(going.above, sums.lo);
    // A row of counts spans the wedge of a two-sided plan, but a mesh leaves it out.
    if (const Region wedge = look.find(middle); !family.discrete() && !wedge.empty()) {
      span -= std::max(std::min({wedge.upto, going.upto, sums.hi}) -
                           std::max({wedge.above, going.above, sums.lo}),
                       0.0);
    }
    const double width = std::clamp(span, 0.0, likely);
    // The first look starts from one sum, so it has no convolution.
    const bool direct = i == 0 && stride == 1 && family.discrete();
    const double group = plan.group(std::min(i + 1, plan.looks.size() - 1));
    work += direct
                ? 50 * width
                : static_cast<double>(stride) *
                      look_work(family, theta, group, std::sqrt(width * (i == 0 ? width : before)));
    before = width;
  }
  return (plan.lot() ? lot_factor : 1) * work + 2000;
}

void refuse_work(double work, double limit) {
  throw Error(Fault::too_large, "n",
              "This plan is too large to evaluate: it would take " + show(std::round(work)) +
                  " operations, and the limit is " + show(limit) +
                  ". Use fewer looks, or limits on both sides that lie closer together.",
              {.name = "too-much-work", .value = work, .most = limit});
}

}  // namespace kw
