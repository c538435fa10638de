#pragma once

#include <optional>
#include <span>

#include "model/family.hpp"

namespace kw {

struct Dispersion {
  /// The variance seen ÷ the variance that the family has at the mean seen.
  double ratio;
  double p_value;
};

/// Tests the spread of the last 1,000 observations, in the family's own units, against samples
/// simulated at their mean. It finds a misfit if the p-value is at most 0.001 and the ratio is at
/// least 1.5, or on continuous data, at most 1 / 1.5. Equal data give an equal answer.
std::optional<Dispersion> test_dispersion(const Family& family,
                                          std::span<const double> observations);

}  // namespace kw
