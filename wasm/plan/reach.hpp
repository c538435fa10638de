#pragma once

#include "plan/plan.hpp"

namespace kw {

/// The sums that a run can have at each look in turn.
class Reach {
 public:
  explicit Reach(const Family& family) : support_(family.support()), spacing_(family.spacing()) {}

  /// The sums after `size` more observations.
  Range arrive(double size) {
    sums_ = {sums_.lo + size * support_.lo, sums_.hi + size * support_.hi};
    return sums_;
  }

  /// Keeps the sums that continue at this look, and says whether there are any.
  bool pass(const Look& look) {
    sums_ = {std::max(sums_.lo, look.low + spacing_), std::min(sums_.hi, look.high - spacing_)};
    return sums_.width() + spacing_ > 0;
  }

 private:
  Range support_;
  double spacing_;
  Range sums_{0, 0};
};

/// The index of the last look that a run can reach.
std::size_t last_reachable(const Plan& plan);

/// The same decisions, no later: stops as soon as the decision is certain, and drops the looks that
/// no run reaches. A limit out of reach moves to just outside the reachable sums.
void tighten(Plan& plan, Freedom freedom = {});

/// Tightens a plan, and removes the limits that no run can reach.
void tidy(Plan& plan, Freedom freedom = {});

}  // namespace kw
