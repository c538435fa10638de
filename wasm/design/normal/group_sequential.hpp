#pragma once

#include <functional>

#include "design/normal/error_spending.hpp"
#include "design/normal/spending_function.hpp"
#include "design/problem.hpp"

/// Designs with a few looks on normal data that backward induction cannot make.
namespace kw {

struct GroupSequential {
  NormalTest test;
  Risks limits;
  /// The looks as shares of the last size. If it is empty, the problem's schedule says when.
  std::vector<double> timing;
  /// The decisions allowed at each look but the last.
  std::vector<Actions> early;
  /// The least size at or above n at which a look of `timing` can be.
  std::function<double(double)> round_up;

  /// The looks of `timing`, rounded, for this last size.
  [[nodiscard]] std::vector<double> sizes(double last) const {
    std::vector<double> found(timing.size());
    for (std::size_t k = 0; k < timing.size(); ++k) {
      found[k] = round_up(std::max(timing[k] * last, k == 0 ? 1 : found[k - 1] + 1));
    }
    return found;
  }

  /// The size of the fixed test, not rounded, and but for rejections on the wrong side.
  [[nodiscard]] double fixed_size() const {
    double size = 0;
    for (const Action side : {low, high}) {
      if (!test.rejects(side)) continue;
      const double drift = normal_deviate(side_alpha()) + normal_deviate(limits[side]);
      const double root = drift / (test.hypotheses.theta_for(side) - test.null_theta());
      size = std::max(size, root * root);
    }
    return size;
  }

  [[nodiscard]] double side_alpha() const {
    return limits[test.null] / (test.null == middle ? 2 : 1);
  }
};

/// The Lan-DeMets design with this timing, and the least last size that keeps β.
Plan spending_design(const GroupSequential& design, const Spending& spending);

/// The plan with the least objective, by a direct search over its limits, and over its sizes if
/// `timing` or `looks` leaves them free. It is empty if none was found that keeps the risks.
std::optional<Plan> search_boundaries(const Problem& problem, const GroupSequential& design);

}  // namespace kw
