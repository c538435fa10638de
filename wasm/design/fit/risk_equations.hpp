#pragma once

#include <functional>

#include "design/search.hpp"

namespace kw {

/// Picks one plan from a family. The first two numbers are levels: logs of the multipliers or of
/// the thresholds, so that α and β each fall about as exp(−level). The third is the logit of θ.
using LogMultipliers = std::array<double, 3>;

/// A setting, and how far its plan is from solving the equations.
struct RiskPoint {
  LogMultipliers log_multipliers;
  /// log(α / limit), log(β / limit), and the logit of the ASN's peak less that of θ. With two sides
  /// β is the larger of the two.
  std::array<double, 3> residual;

  /// The log of the larger ratio of an error to its limit.
  [[nodiscard]] double excess() const { return std::max(residual[0], residual[1]); }
  /// The larger log ratio in size.
  [[nodiscard]] double distance() const {
    return std::max(std::abs(residual[0]), std::abs(residual[1]));
  }
  [[nodiscard]] double mean_level() const { return (log_multipliers[0] + log_multipliers[1]) / 2; }
};

/// The equations that fit a family of plans to its risks: both errors lie just under their limits,
/// and the ASN peaks at θ. Every plan tried is offered to the Search, which keeps the best.
class RiskEquations {
 public:
  /// Builds, measures and offers the plan for a setting.
  using Trial = std::function<Characteristics(const LogMultipliers&)>;

  /// The mean of the two levels is kept within `mean_levels`.
  RiskEquations(Search& search, Trial trial, Range mean_levels);

  [[nodiscard]] RiskPoint at(LogMultipliers log_multipliers) const;
  /// How far a point is from a solution. The peak counts only if θ may move, within `logits`.
  [[nodiscard]] double norm(const RiskPoint& point, std::optional<Range> logits = {}) const;
  [[nodiscard]] bool solved(const RiskPoint& point, std::optional<Range> logits = {}) const {
    return norm(point, logits) <= tolerance_;
  }
  /// Whether there is a plan to give, and so much work has gone in that polishing must end.
  [[nodiscard]] bool exhausted() const;

  Search& search;
  const Range mean_levels;
  /// On continuous data the errors are continuous functions of the setting; on counts they jump.
  const bool smooth;
  /// The log ratio of an error to its limit that is aimed for.
  const double aim;

 private:
  Trial trial_;
  double tolerance_;
  double spent_before_;
};

/// On continuous data, a fit aims this far under the limits and ends this near its aim. Both are
/// relative, and together they leave an error within a millionth of its limit.
inline constexpr double smooth_aim = -5e-7;
inline constexpr double smooth_tolerance = 3e-7;

}  // namespace kw
