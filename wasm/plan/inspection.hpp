#pragma once

#include "plan/plan.hpp"

namespace kw {

/// Rectifying inspection of a lot whose defective items count 1 (Dodge and Romig, 1959). A lot is
/// sorted in full unless the plan stops low, and every defective found is replaced.
struct Rectified {
  double theta;
  /// The expected share of defectives in the lot as it leaves.
  double outgoing;
};

Rectified outgoing_quality(const Plan& plan, double theta);
/// The share at which that is largest.
Rectified outgoing_quality_limit(const Plan& plan);
/// The expected number of items inspected.
double total_inspection(const Plan& plan, double theta);

}  // namespace kw
