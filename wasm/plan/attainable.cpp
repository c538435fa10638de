#include "plan/attainable.hpp"

namespace kw {
namespace {

/// Makes the sums below `reached` decide low and those above it high, or where that is not allowed,
/// do what the nearest sum reached does.
void clamp_look(Look& look, Region reached, Actions allowed) {
  if (const Region wedge = look.find(middle); !wedge.empty()) {
    reached = {std::min(reached.above, wedge.above), std::max(reached.upto, wedge.upto),
               continuing};
  }
  const auto outer = [&](Action side, double nearest) {
    if (allowed.has(side)) return side;
    return look.at(nearest) == middle ? continuing : look.at(nearest);
  };
  const Action below = outer(low, std::nextafter(reached.above, infinity));
  const Action above = outer(high, reached.upto);
  // The second try makes room where the first would have had too many regions.
  const bool painted = look.paint({-infinity, reached.above, below});
  look.paint({reached.upto, infinity, above});
  if (!painted) look.paint({-infinity, reached.above, below});
}

/// The look that no run passes becomes the last.
void end_at(Plan& plan, std::size_t i, Region reached) {
  Look& look = plan.looks[i];
  clamp_look(look, reached, any_decision);
  for (const Region region : Look(look)) {
    if (region.action == continuing && plan.theta_middle)
      look.paint({region.above, region.upto, middle});
  }
  plan.looks.resize(i + 1);
  plan.open = false;
}

void clamp_to_reach(Plan& plan, StoppingConstraints constraints) {
  const double spacing = plan.family->spacing();
  const bool both_sides = constraints.early.has(low) && constraints.early.has(high);
  AttainableRegion reach(*plan.family);
  for (std::size_t i = 0; i < plan.looks.size(); ++i) {
    Look& look = plan.looks[i];
    const Range sums = reach.arrive(plan.group(i));
    const Region reached{sums.lo - spacing, sums.hi, continuing};
    const bool last = i + 1 == plan.looks.size() && !plan.open;
    if (!reach.pass(look)) {
      const bool may_end = last || look.closed() || constraints.early == any_decision;
      if (i >= constraints.settled && may_end) end_at(plan, i, reached);
      return;
    }
    if (i < constraints.settled) continue;
    if (look.ordinary() && both_sides) {
      const Region going = look[1];
      if (going.above >= reached.above && going.upto <= reached.upto) continue;
      look = {look.n, std::max(going.above, reached.above), std::min(going.upto, reached.upto)};
    } else {
      clamp_look(look, reached, last ? any_decision : constraints.early);
    }
  }
}

/// The sums from which every step of `steps` ends in this region.
Region sure_of(Region region, Range steps) {
  return {region.above == -infinity ? -infinity : region.above - steps.lo,
          region.upto == infinity ? infinity : region.upto - steps.hi, region.action};
}

/// A sum from which every step leads to one decision at the next look may stop at once.
bool stop_when_certain(Plan& plan, StoppingConstraints constraints) {
  const Range support = plan.family->support();
  bool changed = false;
  for (std::size_t i = plan.looks.size() - 1; i-- > constraints.settled;) {
    Look& look = plan.looks[i];
    const Look& next = plan.looks[i + 1];
    const Range steps{(next.n - look.n) * support.lo, (next.n - look.n) * support.hi};
    if (look.ordinary() && next.ordinary() && next[1].above - steps.hi <= look[1].above &&
        next[1].upto - steps.lo >= look[1].upto) {
      continue;
    }
    if (!look.plain() || !next.plain()) continue;
    for (const Region target : next) {
      if (!constraints.early.has(target.action)) continue;
      const Region sure = sure_of(target, steps);
      for (const Region going : Look(look)) {
        const Region stop{std::max(going.above, sure.above), std::min(going.upto, sure.upto),
                          sure.action};
        if (going.action != continuing || stop.empty()) continue;
        Look shorter = look;
        if (!shorter.paint(stop) || !shorter.plain()) continue;
        look = shorter;
        changed = true;
      }
    }
  }
  return changed;
}

/// Once one side of a two-sided plan has closed, no run is left beyond the wedge there, but a batch
/// may arrive. So the last limit on that side goes on, at an equal likelihood ratio.
class ClosedSide {
 public:
  ClosedSide(const Plan& plan, Action side) : side_(side), spacing_(plan.family->spacing()) {
    const double null = plan.theta_for(middle);
    const Range pair = side == low ? Range{plan.theta0, null} : Range{null, plan.theta1};
    slope_ = Hypotheses{plan, pair.lo, pair.hi}.log_ratio().sum_where(1, 0);
  }

  void carry_on(Look& look, Range reached, bool may_stop) {
    const Region outer = look[side_ == low ? 0 : look.size() - 1];
    const double edge = side_ == low ? outer.upto : outer.above;
    if (outer.action == side_ && (side_ == low ? edge >= reached.lo : edge < reached.hi)) {
      intercept_ = edge - slope_ * look.n;
    }
    if (outer.action != middle || std::isinf(intercept_) || !may_stop) return;
    const double line = count_at_most(intercept_ + slope_ * look.n, spacing_);
    look.paint(side_ == low ? Region{-infinity, std::min(line, reached.lo - spacing_), low}
                            : Region{std::max(line, reached.hi), infinity, high});
  }

 private:
  Action side_;
  double spacing_;
  double slope_;
  /// Infinite until the side has had a limit.
  double intercept_ = infinity;
};

void bound_wedge(Plan& plan, StoppingConstraints constraints) {
  std::array sides{ClosedSide(plan, low), ClosedSide(plan, high)};
  AttainableRegion reach(*plan.family);
  for (std::size_t i = 0; i < plan.looks.size(); ++i) {
    const Range reached = reach.arrive(plan.group(i));
    const bool going = reach.pass(plan.looks[i]);
    for (const Action side : {low, high}) {
      const bool may_stop = i >= constraints.settled && (!going || constraints.early.has(side));
      sides.at(side).carry_on(plan.looks[i], reached, may_stop);
    }
    if (!going) break;
  }
}

}  // namespace

std::size_t last_reachable(const Plan& plan) {
  AttainableRegion reach(*plan.family);
  std::size_t i = 0;
  for (; i + 1 < plan.looks.size(); ++i) {
    reach.arrive(plan.group(i));
    if (!reach.pass(plan.looks[i])) break;
  }
  return i;
}

double longest_run(const Plan& plan) {
  const std::size_t last = last_reachable(plan);
  if (!plan.timed) return plan.looks[last].n;
  double longest = 0;
  for (std::size_t i = 0; i <= last; ++i) longest = std::max(longest, time_limit(plan.looks[i]));
  return longest;
}

void curtail(Plan& plan, StoppingConstraints constraints) {
  clamp_to_reach(plan, constraints);
  if (stop_when_certain(plan, constraints)) clamp_to_reach(plan, constraints);
}

void tidy(Plan& plan, StoppingConstraints constraints) {
  curtail(plan, constraints);
  if (plan.theta_middle) bound_wedge(plan, constraints);
  const Range support = plan.family->support();
  const double spacing = plan.family->spacing();
  AttainableRegion reach(*plan.family);
  bool going = true;
  for (std::size_t i = 0; i < plan.looks.size() && going; ++i) {
    Look& look = plan.looks[i];
    const Range reached = reach.arrive(plan.group(i));
    going = reach.pass(look);
    if (i < constraints.settled || look.size() == 1) continue;
    const Range possible{look.n * support.lo, look.n * support.hi};
    // The sums that keep a limit, by the action beside it. A cut stays whole.
    const auto keeping = [&](Action beside) {
      if (plan.timed || beside == middle) return possible;
      return beside == continuing || look.closed() ? reached : Range{-infinity, infinity};
    };
    const Region first = look[0];
    const Region last = look[look.size() - 1];
    const bool no_low = first.action == low && first.upto + spacing <= keeping(look[1].action).lo;
    const bool no_high =
        last.action == high && last.above >= keeping(look[look.size() - 2].action).hi;
    if (no_low) look.paint({first.above, first.upto, continuing});
    if (no_high) look.paint({last.above, last.upto, continuing});
  }
}

}  // namespace kw
