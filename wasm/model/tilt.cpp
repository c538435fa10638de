#include "model/tilt.hpp"

#include "model/lot.hpp"

namespace kw {

Tilt::Tilt(const Process& process, double theta, double base)
    : ratio_(theta == base ? LogRatio{0, 0} : process.family->log_ratio(theta, base)),
      geometric_(!process.lot() && !process.certain(theta)),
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

/// Each ratio follows from the one before, unless that was too small or too large to be exact.
Tilt::Weights Tilt::where_possible(double n, Cells cells) {
  constexpr Range exact{1e-250, 1e230};
  cells_.assign(cells.size(), 0.0);
  const Range sums = process_.possible_sums(n, theta_);
  const Cells possible = cells.within({to_count(sums.lo), to_count(sums.hi)});
  const Lot lot(process_.lot_size, theta_);
  const double odds = (1 - base_) / base_;
  double weight = 0;
  for (Count s = possible.lo; s <= possible.hi; ++s) {
    const auto sum = static_cast<double>(s);
    weight = exact.holds(weight)
                 ? weight * (odds * lot.path_ratio({n, sum - 1}))
                 : std::exp(std::min(process_.log_ratio_to_independent({n, sum}, theta_, base_),
                                     largest_log_ratio));
    cells_[s - cells.lo] = weight;
  }
  return {1, cells_.data()};
}

}  // namespace kw
