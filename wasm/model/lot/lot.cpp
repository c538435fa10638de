#include "model/lot/lot.hpp"

#include <array>
#include <numbers>

namespace kw {
namespace {

/// log(k!) less Stirling's formula, for k >= 1 (Abramowitz and Stegun, 6.1.41).
double stirling_error(double k) {
  constexpr int tabulated = 32;
  static const auto small = [] {
    std::array<double, tabulated> errors{};
    double factorial = 1;
    for (int i = 1; i < tabulated; ++i) {
      factorial *= i;
      errors[i] = std::log(factorial * std::exp(i) /
                           (std::pow(i, i) * std::sqrt(2 * std::numbers::pi * i)));
    }
    return errors;
  }();
  if (k < tabulated) return small[static_cast<std::size_t>(k)];
  const double x = 1 / (k * k);
  return (1.0 / 12 - x * (1.0 / 360 - x * (1.0 / 1260 - x / 1680))) / k;
}

/// log(k (k − 1) … (k − drawn + 1) / k^drawn): what not replacing the items takes from a chance.
/// Its error is that of rounding `drawn`, however large k is.
double log_depletion(double k, double drawn) {
  if (drawn <= 1) return 0;
  const double left = std::max(k - drawn, 1.0);
  const double last = drawn == k ? -std::log(k) : 0;
  return last + (left + 0.5) * std::log1p((k - left) / left) - (k - left) + stirling_error(k) -
         stirling_error(left);
}

}  // namespace

double Lot::log_ratio(Position at, double base) const {
  const double zeros = at.n - at.sum;
  const auto of_kind = [&](double held, double drawn, double chance) {
    return drawn == 0 ? 0 : drawn * log_quotient(held / size, chance) + log_depletion(held, drawn);
  };
  return of_kind(ones, at.sum, base) + of_kind(size - ones, zeros, 1 - base) -
         log_depletion(size, at.n);
}

/// A quotient of three binomial masses, none of which is far from its mode unless the result is
/// small (Loader, "Fast and accurate computation of binomial probabilities", 2000).
double Lot::mass(const Family& bernoulli, Position at) const {
  const Range possible = sums(at.n);
  if (!possible.holds(at.sum)) return 0;
  if (possible.width() == 0) return 1;
  const double drawn = at.n / size;
  return bernoulli.density(at.sum, ones, drawn) *
         bernoulli.density(at.n - at.sum, size - ones, drawn) /
         bernoulli.density(at.n, size, drawn);
}

double Lot::tail(const Family& bernoulli, Position at, bool lower) const {
  const Range possible = sums(at.n);
  if (lower ? at.sum < possible.lo : at.sum > possible.hi) return 0;
  if (lower ? at.sum >= possible.hi : at.sum <= possible.lo) return 1;
  const double step = lower ? -1 : 1;
  if ((mode(at.n) - at.sum) * step > 0) return 1 - tail(bernoulli, {at.n, at.sum - step}, !lower);

  // From the mode outward the masses only fall.
  double total = 0;
  double term = mass(bernoulli, at);
  for (double sum = at.sum; term > 1e-18 * total && possible.holds(sum);) {
    total += term;
    term *= lower ? 1 / mass_ratio({at.n, sum - 1}) : mass_ratio({at.n, sum});
    sum += step;
  }
  return std::min(total, 1.0);
}

/// A few items are drawn one by one. For more, the masses are used up from the mode outward.
double Lot::draw(const Family& bernoulli, double n, Random& random) const {
  constexpr double few = 100;
  if (n <= few) {
    double sum = 0;
    for (int i = 0; i < n; ++i) sum += random.uniform() * (size - i) < ones - sum ? 1 : 0;
    return sum;
  }
  const Range possible = sums(n);
  Range tried{mode(n), mode(n)};
  double below = mass(bernoulli, {n, tried.lo});
  double above = below;
  double sum = tried.lo;
  for (double left = random.uniform() - below; left > 0;) {
    const double lower = tried.lo > possible.lo ? below / mass_ratio({n, tried.lo - 1}) : 0;
    const double higher = tried.hi < possible.hi ? above * mass_ratio({n, tried.hi}) : 0;
    if (std::max(lower, higher) < 1e-20) break;
    sum = lower > higher ? --tried.lo : ++tried.hi;
    left -= lower > higher ? (below = lower) : (above = higher);
  }
  return sum;
}

}  // namespace kw
