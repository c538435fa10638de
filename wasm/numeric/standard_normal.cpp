#include "numeric/standard_normal.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

namespace kw {

double normal_tail(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }

double normal_deviate(double chance) {
  return std::numbers::sqrt2 * boost::math::erfc_inv(2 * chance);
}

}  // namespace kw
