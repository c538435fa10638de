#pragma once

#include <algorithm>
#include <cmath>

namespace kw {

/// Stands in for 0 in a logarithm or a divisor.
inline constexpr double tiny = 1e-300;

/// Finite at 0.
inline double safe_log(double x) { return std::log(std::max(x, tiny)); }

/// The share whose logit this is.
inline double logistic(double logit) { return 1 / (1 + std::exp(-logit)); }

}  // namespace kw
