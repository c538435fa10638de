#include "model/process.hpp"

#include "model/lot.hpp"

namespace kw {

double Process::density(double sum, double n, double theta) const {
  if (lot()) return Lot(lot_size, theta).mass(*family, {n, sum});
  if (certain(theta)) return sum == n * family->mean(theta) ? 1 : 0;
  return family->density(sum, n, theta);
}

double Process::at_most(double sum, double n, double theta) const {
  if (lot()) return Lot(lot_size, theta).tail(*family, {n, sum}, true);
  if (certain(theta)) return sum >= n * family->mean(theta) ? 1 : 0;
  return family->at_most(sum, n, theta);
}

double Process::at_least(double sum, double n, double theta) const {
  if (lot()) return Lot(lot_size, theta).tail(*family, {n, sum}, false);
  if (certain(theta)) return sum <= n * family->mean(theta) ? 1 : 0;
  return family->at_least(sum, n, theta);
}

Range Process::possible_sums(double n, double theta) const {
  if (lot()) return Lot(lot_size, theta).sums(n);
  if (n == 0 || certain(theta)) return {n * family->mean(theta), n * family->mean(theta)};
  return {n * family->support().lo, n * family->support().hi};
}

double Process::theta_after(Position from, double theta) const {
  return lot() ? (Lot(lot_size, theta).ones - from.sum) / (lot_size - from.n) : theta;
}

double Process::log_ratio_to_independent(Position at, double theta, double base) const {
  if (!possible_sums(at.n, theta).holds(at.sum)) return -infinity;
  if (lot()) return Lot(lot_size, theta).log_ratio(at, base);
  if (!certain(theta)) return family->log_ratio(theta, base).at(at.n, at.sum);
  return theta == 0 ? -at.n * family->log_ratio(0, base).drift : -at.sum * std::log(base);
}

double Process::log_likelihood_ratio(Position at, double theta, double other) const {
  if (theta == other) return 0;
  if (!lot() && !certain(theta) && !certain(other)) {
    return family->log_ratio(theta, other).at(at.n, at.sum);
  }
  if (theta < other) return -log_likelihood_ratio(at, other, theta);
  const Range allowed = possible_sums(at.n, theta);
  if (!allowed.holds(at.sum)) return at.sum < allowed.lo ? -infinity : infinity;
  const double base = (theta + other) / 2;
  return log_ratio_to_independent(at, theta, base) - log_ratio_to_independent(at, other, base);
}

}  // namespace kw
