#include "model/kernel.hpp"

#include <numeric>

namespace kw {
namespace {

/// A window up to this long is tabulated whole. Of a longer one, only the part that is asked for.
constexpr Count short_window = 1 << 17;

/// Masses below this become zero, as subnormal numbers are slow.
constexpr double least_mass = 1e-300;
/// Just under 2^53.
constexpr double largest_exact_count = 9e15;

}  // namespace

Cells count_window(const CountFamily& family, Range thetas, double size, double negligible) {
  const Range likely = family.likely_sums(thetas, size, negligible);
  const Cells outer{to_count(std::floor(likely.lo)), to_count(std::ceil(likely.hi))};
  if (outer.size() > short_window || likely.hi > largest_exact_count) return outer;
  Cells window{to_count(size * family.mean(thetas.lo)), to_count(size * family.mean(thetas.hi))};
  for (double mass = 1; window.lo > outer.lo; --window.lo) {
    mass /= family.mass_ratio(static_cast<double>(window.lo - 1), size, thetas.lo);
    if (mass < negligible) break;
  }
  for (double mass = 1; window.hi < outer.hi; ++window.hi) {
    mass *= family.mass_ratio(static_cast<double>(window.hi), size, thetas.hi);
    if (mass < negligible) break;
  }
  return window;
}

/// Neighbouring masses follow from their ratio. A whole window is scaled to add up to 1, which is
/// more accurate than any special function.
void Kernel::fill_masses(bool whole) {
  masses_.assign(taps_.size(), 0.0);
  if (taps_.empty()) return;
  const Count anchor = std::clamp(to_count(size_ * family_->mean(theta_)), taps_.lo, taps_.hi);
  const auto ratio = [&](Count x) {
    return family_->mass_ratio(static_cast<double>(x), size_, theta_);
  };
  const auto mass = [&](Count x) -> double& { return masses_[x - taps_.lo]; };
  mass(anchor) = whole ? 1 : family_->density(static_cast<double>(anchor), size_, theta_);
  for (Count x = anchor; x < taps_.hi && mass(x) > least_mass; ++x) {
    mass(x + 1) = mass(x) * ratio(x);
  }
  for (Count x = anchor; x > taps_.lo && mass(x) > least_mass; --x) {
    mass(x - 1) = mass(x) / ratio(x - 1);
  }
  if (!whole) return;
  const double total = std::accumulate(masses_.begin(), masses_.end(), 0.0);
  for (double& each : masses_) each /= total;
}

void Kernel::tabulate(Cells needed) {
  const bool whole = window_.size() <= short_window;
  const auto include = [&](Cells more) {
    needed = {std::min(needed.lo, more.lo), std::max(needed.hi, more.hi)};
  };
  if (whole) include(window_);
  if (!table_.empty()) include(table_);
  require_room(needed.size());
  // Room to spare keeps a slowly widening plan from asking again at every look.
  const Count spare = table_.empty() ? 4 : needed.size() / 2;
  table_ = {needed.lo - spare, needed.hi + spare};
  taps_ = table_.within(window_);
  fill_masses(whole);
  reversed_.assign(masses_.rbegin(), masses_.rend());

  const auto mass = [&](Count x) {
    return x < taps_.lo || x > taps_.hi ? 0 : masses_[x - taps_.lo];
  };
  at_most_.resize(table_.size());
  at_least_.resize(table_.size());
  double below = 0;
  double above = 0;
  if (table_.lo > window_.lo) {
    below = family_->at_most(static_cast<double>(table_.lo - 1), size_, theta_);
  }
  if (table_.hi < window_.hi) {
    above = family_->at_least(static_cast<double>(table_.hi + 1), size_, theta_);
  }
  for (Count x = table_.lo; x <= table_.hi; ++x) at_most_[table_.hi - x] = below += mass(x);
  for (Count x = table_.hi; x >= table_.lo; --x) at_least_[table_.hi - x] = above += mass(x);
}

}  // namespace kw
