#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"

namespace kw {

/// The distribution of a life test's total time on test.
struct Duration {
  double mean = 0;
  double sd = 0;
  /// For each chance asked about, the least time by which a run has ended with that chance.
  std::vector<double> quantiles;
};

/// It follows the number of failures through time, from one limit to the next, as a Poisson
/// process. So it needs no quadrature, and shares nothing with the evaluator. The high limits must
/// be finite and never fall, and `chances` must rise. A run left undecided ends at its last
/// failure.
Duration duration(const Plan& plan, double theta, std::span<const double> chances = {});

}  // namespace kw
