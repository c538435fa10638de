#pragma once

#include "api/table.hpp"

namespace kw::api {

/// Rectifying inspection of a lot whose defective items count 1 (Dodge and Romig, 1959). A lot is
/// sorted in full unless the plan stops low, and every defective found is replaced.
struct Inspection {
  /// At each θ, the average outgoing quality and the average total inspection.
  std::vector<double> aoq;
  std::vector<double> ati;
  /// The worst average outgoing quality, and the θ that gives it.
  double aoql = 0;
  double aoql_theta = 0;
};

Inspection inspection(const Table& table, const std::vector<double>& thetas);

}  // namespace kw::api
