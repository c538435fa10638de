#include "plan/early_finish.hpp"

#include "numeric/roots.hpp"
#include "plan/evaluate.hpp"

namespace kw {
namespace {

/// A continuous limit is found to this share of the statistic's standard deviation.
constexpr double edge_tolerance = 1e-10;
/// Limits are sought among the sums that are at least this likely.
constexpr double least_chance = 1e-30;

/// The look with `action` wherever it went on between these sums.
Look deciding(const Look& look, Range sums, Action action) {
  Look decided = look;
  for (const Region region : look) {
    if (region.action != continuing) continue;
    decided.paint({std::max(region.above, sums.lo), std::min(region.upto, sums.hi), action});
  }
  return decided;
}

Range beyond(double edge, Action side) {
  return side == low ? Range{-infinity, edge} : Range{edge, infinity};
}

/// The innermost edge of the last look beyond which runs may decide for `side`, if the chance of
/// that decision under θ is to be at most `allowed`.
double spending_edge(Plan plan, double theta, Action side, double allowed) {
  const Look look = plan.looks.back();
  const double outward = side == low ? -1 : 1;
  const auto excess = [&](double x) {
    plan.looks.back() = deciding(look, beyond(outward * x, side), side);
    return evaluate(plan, {.theta = theta, .decisions = {side}}).decided[side] - allowed;
  };
  const Family& family = *plan.family;
  const Range sums = family.likely_sums(plan.between(), look.n, least_chance);
  const Range range = side == low ? Range{-sums.hi, 1 - sums.lo} : Range{sums.lo - 1, sums.hi};
  const double start = range.clamp(outward * look.n * family.mean(theta));
  if (family.discrete()) {
    return outward * first_where([&](double x) { return excess(x) <= 0; }, std::round(start),
                                 {std::floor(range.lo), std::ceil(range.hi)});
  }
  const double sd = std::sqrt(look.n * family.variance(theta));
  return outward * falling_root(excess, start, sd, range, {.width = edge_tolerance * sd}).hi;
}

}  // namespace

Plan close_last_look(Plan plan, Action null, double alpha) {
  const double theta = plan.theta_for(null);
  const Outcome spent = evaluate(plan, error_under(plan, null));
  const double share = std::max(alpha - spent.error(null), 0.0) / (null == middle ? 2 : 1);
  Look look = plan.looks.back();
  for (const Action side : {low, high}) {
    if (side == null) continue;
    const double edge = spending_edge(plan, theta, side, spent.decided[side] + share);
    look = deciding(look, beyond(edge, side), side);
  }
  plan.looks.back() = deciding(look, {-infinity, infinity}, null);
  return plan;
}

std::optional<Plan> close_at_time(const Plan& plan, double time, Action null, double alpha) {
  const auto failing_at = [&](double failures) {
    Plan ended{plan, {plan.looks.begin(), plan.looks.begin() + static_cast<int>(failures)}};
    for (Look& look : ended.looks) look.paint({time, infinity, high});
    ended.looks.back() = deciding(ended.looks.back(), {-infinity, infinity}, low);
    return ended;
  };
  const auto keeps = [&](double failures) {
    return errors_of(failing_at(failures))[null] <= alpha;
  };
  const Range counts{1, static_cast<double>(plan.looks.size())};
  if (null == high) return failing_at(std::min(first_where(keeps, 1, counts), counts.hi));
  const double too_many = first_where([&](double each) { return !keeps(each); }, 1, counts);
  return too_many > 1 ? std::optional(failing_at(too_many - 1)) : std::nullopt;
}

}  // namespace kw
