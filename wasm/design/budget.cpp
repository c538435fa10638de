#include "design/budget.hpp"

#include <algorithm>
#include <cmath>

namespace kw {

void Budget::expect(double work) { expected_ = std::max(expected_, work); }

void Budget::spend(double work) {
  constexpr double ceiling = 0.98;
  constexpr double least_step = 0.01;
  spent_ += work;
  if (!progress_) return;
  // The total is not known beforehand, so each part of the work covers a share of what is left.
  fraction_ += (ceiling - fraction_) * work / (work + std::max(expected_, 2 * spent_));
  if (fraction_ < reported_ + least_step) return;
  reported_ = fraction_;
  progress_(fraction_);
}

}  // namespace kw
