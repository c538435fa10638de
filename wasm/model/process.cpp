#include "model/process.hpp"

namespace kw {

double Process::log_ratio_to_independent(Position at, double theta, double base) const {
  if (!possible_sums(at.n, theta).holds(at.sum)) return -infinity;
  return statistic->log_ratio(*family, at, theta, base);
}

double Process::log_likelihood_ratio(Position at, double theta, double other) const {
  if (theta == other) return 0;
  if (chain() != nullptr) return chain()->log_likelihood_ratio(at, theta, other);
  if (independent() && !certain(theta) && !certain(other)) {
    return family->log_ratio(theta, other).at(at.n, at.sum);
  }
  if (theta < other) return -log_likelihood_ratio(at, other, theta);
  const Range allowed = possible_sums(at.n, theta);
  if (!allowed.holds(at.sum)) return at.sum < allowed.lo ? -infinity : infinity;
  const double base = (theta + other) / 2;
  return log_ratio_to_independent(at, theta, base) - log_ratio_to_independent(at, other, base);
}

}  // namespace kw
