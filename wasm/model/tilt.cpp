#include "model/tilt.hpp"

namespace kw {

Tilt::Tilt(const Process& process, double theta, double base)
    : ratio_(theta == base ? LogRatio{0, 0} : process.family->log_ratio(theta, base)),
      geometric_(process.independent() && !process.certain(theta)),
      process_(process),
      theta_(theta),
      base_(base) {}

Tilt::Weights Tilt::cell_by_cell(double first, std::size_t count) {
  cells_.resize(count);
  for (std::size_t j = 0; j < count; ++j) {
    const double log_ratio = first + ratio_.slope * static_cast<double>(j);
    cells_[j] = std::exp(std::min(log_ratio, largest_log_ratio));
  }
  return {1, cells_.data()};
}

Tilt::Weights Tilt::where_possible(double n, Cells cells) {
  cells_.assign(cells.size(), 0.0);
  const Range sums = process_.possible_sums(n, theta_);
  const Cells possible = cells.within({to_count(sums.lo), to_count(sums.hi)});
  if (!possible.empty()) {
    process_.statistic->ratios(*process_.family, {n, static_cast<double>(possible.lo)}, theta_,
                               base_,
                               std::span(cells_).subspan(possible.lo - cells.lo, possible.size()));
  }
  return {1, cells_.data()};
}

}  // namespace kw
