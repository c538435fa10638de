#include "numeric/roots.hpp"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace kw {
namespace {

/// No bracket can be narrower than this share of its ends.
constexpr double rounding = 1e-15;
constexpr int minimum_bits = 12;
constexpr double most_samples = 1e6;
/// A scan takes a smaller bend between three samples for noise.
constexpr double least_bend = 1e-8;
constexpr int steps_to_climb = 12;

}  // namespace

Root narrow_root(const Function& f, Range bracket, double f_lo, double f_hi, Tolerance tolerance) {
  const auto narrow = [&](double a, double b) {
    return std::abs(b - a) <= tolerance.width + rounding * std::abs(a);
  };
  if (narrow(bracket.lo, bracket.hi)) return {bracket};
  boost::uintmax_t budget = tolerance.budget;
  const auto [lo, hi] = boost::math::tools::toms748_solve(std::cref(f), bracket.lo, bracket.hi,
                                                          f_lo, f_hi, narrow, budget);
  return {{lo, hi}, narrow(lo, hi) ? Root::Status::found : Root::Status::budget_spent};
}

Root falling_root(const Function& f, double start, double step, Range limits, Tolerance tolerance) {
  double here = limits.clamp(start);
  double value = f(here);
  const bool upward = value > 0;
  while (value != 0) {
    const double next = limits.clamp(upward ? here + step : here - step);
    if (next == here) return {{here, here}, Root::Status::missing};
    const double next_value = f(next);
    if (upward && next_value < 0) return narrow_root(f, {here, next}, value, next_value, tolerance);
    if (!upward && next_value > 0) {
      return narrow_root(f, {next, here}, next_value, value, tolerance);
    }
    here = next;
    value = next_value;
    step *= 2;
  }
  return {{here, here}};
}

Minimum minimise(const Function& f, Range range, int budget) {
  boost::uintmax_t used = budget;
  const auto least =
      boost::math::tools::brent_find_minima(std::cref(f), range.lo, range.hi, minimum_bits, used);
  return {least.first, static_cast<int>(used) < budget};
}

std::vector<Range> positive_stretches(const Function& f, Range range,
                                      std::span<const double> corners, double stride,
                                      Tolerance tolerance) {
  std::vector<std::pair<double, double>> samples;
  const auto sample = [&](double x) { samples.emplace_back(x, f(x)); };
  const auto count =
      static_cast<int>(std::clamp(std::ceil(range.width() / stride), 2.0, most_samples));
  for (int i = 0; i <= count; ++i) sample(range.lo + range.width() * i / count);
  for (const double corner : corners) {
    if (range.holds(corner)) sample(corner);
  }
  std::sort(samples.begin(), samples.end());
  samples.erase(std::unique(samples.begin(), samples.end()), samples.end());
  for (std::size_t i = 1, last = samples.size() - 1; i < last; ++i) {
    // A sample that is nearer 0 than both its neighbours, by more than its own distance from 0.
    const double sign = samples[i].second > 0 ? 1 : -1;
    const double before = sign * samples[i - 1].second;
    const double here = sign * samples[i].second;
    const double after = sign * samples[i + 1].second;
    if (here > std::min(before, after) || before + after - 3 * here < least_bend) continue;
    const auto along = [from = samples[i - 1].first, to = samples[i + 1].first](double share) {
      return from + share * (to - from);
    };
    const auto distance = [&](double share) { return sign * f(along(share)); };
    sample(along(minimise(distance, {0, 1}, steps_to_climb).at));
  }
  std::sort(samples.begin(), samples.end());

  std::vector<Range> stretches;
  if (samples.front().second > 0) stretches.push_back(range);
  for (std::size_t i = 1; i < samples.size(); ++i) {
    const auto [from, f_from] = samples[i - 1];
    const auto [to, f_to] = samples[i];
    if ((f_from > 0) == (f_to > 0)) continue;
    const double end = narrow_root(f, {from, to}, f_from, f_to, tolerance).lo;
    if (f_to > 0) {
      stretches.push_back({end, range.hi});
    } else {
      stretches.back().hi = end;
    }
  }
  return stretches;
}

double first_where(const std::function<bool(double)>& holds, double guess, Range range) {
  double fails = range.lo - 1;
  double works = range.hi + 1;
  double at = range.clamp(std::floor(guess));
  double step = 1;
  while (works - fails > 1) {
    const bool held = holds(at);
    (held ? works : fails) = at;
    at += held ? -step : step;
    step *= 2;
    if (at <= fails || at >= works) at = std::floor(fails + (works - fails) / 2);
  }
  return works;
}

}  // namespace kw
