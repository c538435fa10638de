#include "plan/workload.hpp"

#include "error.hpp"
#include "model/convolution.hpp"
#include "plan/attainable.hpp"

namespace kw {
namespace {

/// Steps less likely than this are not counted.
constexpr double least_step_chance = 1e-12;
/// A longer plan's work is estimated from about this many of its looks.
constexpr std::size_t sampled_looks = 64;

/// These were measured, as times in multiply-adds.
constexpr double setting_up = 2000;
constexpr double count_look_work = 200;
constexpr double smooth_look_work = 1000;
constexpr double node_work = 400;
constexpr double work_per_mass = 50;
constexpr double spare_cells = 4;
/// Weighing a row of dependent counts takes a division for each cell.
constexpr double dependent_factor = 3;

/// The kinks of a gamma density add panels, and those of a fractional order add more.
double panels_for_kinks(double order) {
  constexpr double rough_orders = 6;
  constexpr double if_fractional = 14;
  if (order >= rough_orders) return 0;
  return (order == std::floor(order) ? rough_orders : if_fractional) / order;
}

/// What one panel costs in the convolution at one point.
double work_per_panel(double order) {
  constexpr double normal = 16;
  constexpr double exponential = 2;
  constexpr double singular = 20;
  constexpr double tabulated = 80;
  if (std::isinf(order)) return normal;
  return order == 1 ? exponential : order < smooth_gamma_order ? singular : tabulated;
}

}  // namespace

double look_work(const Hypotheses& hypotheses, double theta, double group, double width) {
  if (const Chain* chain = hypotheses.chain())
    return (hypotheses.theta_middle ? 2 : 1) * chain->look_work(group);
  const Family& family = *hypotheses.family;
  const double steps = family.likely_sums({theta, theta}, group, least_step_chance).width();
  if (family.discrete()) {
    return count_look_work + (width + spare_cells) * (std::min(width, steps) + spare_cells);
  }
  const ContinuousFamily& data = continuous(family);
  const double order = data.order(group);
  const double panel = widest_panel(data, theta, group, 0);
  const double extra = panels_for_kinks(order);
  const double panels = 1 + width / panel + extra;
  const double in_reach = std::min(panels, steps / panel + extra);
  return smooth_look_work + panel_nodes * panels * (node_work + work_per_panel(order) * in_reach);
}

double pass_work(const Plan& plan, double theta) {
  const Family& family = *plan.family;
  const std::size_t stride = 1 + plan.looks.size() / sampled_looks;
  AttainableRegion reach(family);
  double work = 0;
  double before = 0;
  for (std::size_t i = 0; i < plan.looks.size(); ++i) {
    const Look& look = plan.looks[i];
    const Range sums = reach.arrive(plan.group(i));
    if (!reach.pass(look)) break;
    if (i % stride != 0) continue;
    const double likely = family.likely_sums({theta, theta}, look.n, remote_chance).width();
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
                ? work_per_mass * width
                : static_cast<double>(stride) *
                      look_work(plan, theta, group, std::sqrt(width * (i == 0 ? width : before)));
    before = width;
  }
  return (plan.independent() || !family.discrete() ? 1 : dependent_factor) * work + setting_up;
}

void refuse_work(double work, double limit) {
  throw Error(Fault::too_large, "n",
              "This plan is too large to evaluate: it would take " + show(std::round(work)) +
                  " operations, and the limit is " + show(limit) +
                  ". Use fewer looks, or limits on both sides that lie closer together.",
              {.name = "too-much-work", .value = work, .most = limit});
}

}  // namespace kw
