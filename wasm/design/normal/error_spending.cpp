#include "design/normal/error_spending.hpp"

#include "numeric/roots.hpp"
#include "numeric/standard_normal.hpp"
#include "plan/futility.hpp"

namespace kw {
namespace {

/// A look has no limit for less than this chance, or than this share of what has been spent.
constexpr double least_chance = 1e-18;
constexpr double least_share = 1e-8;
/// In standard deviations of the sum.
constexpr double furthest_edge = 40;
constexpr double edge_tolerance = 1e-9;

bool worth_a_limit(double allowed, double spent) {
  return allowed - spent > std::max(least_chance, least_share * spent);
}

/// The stop on one side that has this chance, or just less.
Region tail_with(double chance, const Arrival& arrival, double n, Action side) {
  const auto beyond = [&](double z) {
    return side == low ? Region{-infinity, arrival.centre - z * std::sqrt(n), low}
                       : Region{arrival.centre + z * std::sqrt(n), infinity, high};
  };
  const auto excess = [&](double z) {
    return std::log(std::max(arrival.chance(beyond(z)), 1e-300) / chance);
  };
  return beyond(falling_root(excess, normal_deviate(chance), 0.2, {-furthest_edge, furthest_edge},
                             {edge_tolerance})
                    .hi);
}

}  // namespace

ErrorSpending::ErrorSpending(const NormalTest& test, Range spread)
    : test_(test), obeyed_(spread), overruled_({test.null_theta(), test.null_theta()}) {}

Arrival ErrorSpending::under_null(double n) {
  return (test_.non_binding ? overruled_ : obeyed_).before(n).arrival(test_.null_theta(), n);
}

Region ErrorSpending::acceptance(double n, const Allowance& allowance) {
  const Action null = test_.null;
  const double allowed = allowance.risks[null];
  const double spent = std::max(accepted_[low], accepted_[high]);
  if (!worth_a_limit(allowed, spent)) return {0, 0, null};
  const auto under = [&](Action side) {
    return obeyed_.before(n).arrival(test_.hypotheses.theta_for(side), n);
  };
  if (null != middle) return tail_with(allowed - spent, under(null == low ? high : low), n, null);

  const std::array arrivals{under(low), under(high)};
  const auto wedge = [&](double half_width) {
    const double centre = n * allowance.wedge_centre;
    return Region{centre - half_width * std::sqrt(n), centre + half_width * std::sqrt(n), middle};
  };
  const auto room = [&](double half_width) {
    return allowed - std::max(accepted_[low] + arrivals[low].chance(wedge(half_width)),
                              accepted_[high] + arrivals[high].chance(wedge(half_width)));
  };
  return wedge(falling_root(room, 1, 0.5, {0, furthest_edge}, {edge_tolerance}).lo);
}

Look ErrorSpending::spend(double n, const Allowance& allowance) {
  Look look(n, allowance.last ? test_.null : continuing);
  if (!allowance.last) look.paint(acceptance(n, allowance));
  for (const Action side : {low, high}) {
    if (!test_.rejects(side) || !worth_a_limit(allowance.risks[side], rejected_[side])) continue;
    look.paint(tail_with(allowance.risks[side] - rejected_[side], under_null(n), n, side));
  }
  take(look);
  return look;
}

const Survivors& ErrorSpending::take(const Look& look) {
  const Survivors& survivors = obeyed_.before(look.n);
  const Arrival null = under_null(look.n);
  for (const Action side : {low, high}) {
    if (!test_.rejects(side)) continue;
    const Arrival alternative = survivors.arrival(test_.hypotheses.theta_for(side), look.n);
    rejected_[side] += null.chance(look.find(side));
    accepted_[side] += alternative.chance(look.find(test_.null));
    if (test_.null != middle) continue;
    reversed_[side] += alternative.chance(look.find(side == low ? high : low));
  }
  obeyed_.pass(look);
  if (test_.non_binding) overruled_.pass(overruled(look, test_.null));
  return survivors;
}

Risks ErrorSpending::errors() const {
  Risks errors{accepted_[low] + reversed_[low], accepted_[high] + reversed_[high], 0};
  errors[test_.null] = rejected_[low] + rejected_[high];
  return errors;
}

}  // namespace kw
