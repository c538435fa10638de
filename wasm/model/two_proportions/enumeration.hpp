#pragma once

#include <span>

#include "plan/look.hpp"

namespace kw {

/// A look on the score statistic, and how many of its subjects are in A.
struct CountedLook {
  Look look;
  double in_a;
};

/// The chance of each decision at these true rates, over every pair of counts. The score is against
/// a difference of `null`.
PerDecision enumerate_decisions(std::span<const CountedLook> looks, double null, double rate_a,
                                double rate_b);

}  // namespace kw
