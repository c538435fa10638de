#pragma once

#include "plan/plan.hpp"

namespace kw {

/// The sums that a run can have at each look in turn.
class AttainableRegion {
 public:
  /// For a run that starts with this sum.
  explicit AttainableRegion(const Family& family, double sum = 0)
      : support_(family.support()), spacing_(family.spacing()), sums_{sum, sum} {}

  /// The sums after `size` more observations.
  Range arrive(double size) {
    sums_ = {sums_.lo + size * support_.lo, sums_.hi + size * support_.hi};
    return sums_;
  }

  /// Whether a run can be in this region.
  [[nodiscard]] bool meets(Region region) const { return within(region).width() + spacing_ > 0; }

  /// Keeps the hull of the sums that go on at this look, and says whether there are any.
  bool pass(const Look& look) {
    Range kept{infinity, -infinity};
    for (const Region region : look) {
      if (region.action != continuing || !meets(region)) continue;
      const Range part = within(region);
      kept = {std::min(kept.lo, part.lo), part.hi};
    }
    sums_ = kept;
    return kept.lo <= kept.hi;
  }

 private:
  [[nodiscard]] Range within(Region region) const {
    return {std::max(sums_.lo, region.above + spacing_), std::min(sums_.hi, region.upto)};
  }

  Range support_;
  double spacing_;
  Range sums_;
};

/// The index of the last look that a run can reach.
std::size_t last_reachable(const Plan& plan);

/// Time on test: the total time at which the test stops high if this look's failure has not come.
inline double time_limit(const Look& look) { return look.find(high).above; }

/// The most observations that a run can take, or the longest total time on test.
double longest_run(const Plan& plan);

/// The same decisions, no later: stops as soon as the decision is certain, and drops the looks that
/// no run reaches. The sums below those that a run can have then decide low, and those above them
/// high, where that is allowed; an inner wedge keeps its edges. No stop is added that `constraints`
/// forbids.
void curtail(Plan& plan, StoppingConstraints constraints = {});

/// Curtails a plan, and removes the limits that no run can reach. Time on test keeps them, as does
/// a limit beside an inner wedge.
void tidy(Plan& plan, StoppingConstraints constraints = {});

}  // namespace kw
