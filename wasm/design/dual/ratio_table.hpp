#pragma once

#include <vector>

#include "model/tilt.hpp"

namespace kw {

/// One θ's likelihood ratios at the cells of each look. A search comes back to the same cells
/// thousands of times, so in a short problem they are kept. A long one keeps the last look only.
class RatioTable {
 public:
  RatioTable(Tilt tilt, std::size_t kept_looks) : tilt_(std::move(tilt)), rows_(kept_looks + 1) {}

  /// The ratio at cells.lo and onward. The pointer lasts until the next call.
  const double* over(std::size_t look, double n, Cells cells) {
    const bool kept = look + 1 < rows_.size();
    Entry& row = kept ? rows_[look] : rows_.back();
    if (row.n != n || cells.lo < row.cells.lo || cells.hi > row.cells.hi) {
      fill(row, n, cells, kept);
    }
    return row.ratios.data() + (cells.lo - row.cells.lo);
  }

 private:
  struct Entry {
    double n = 0;
    Cells cells{0, -1};
    std::vector<double> ratios;
  };

  void fill(Entry& row, double n, Cells cells, bool kept) {
    if (row.n == n) cells = {std::min(cells.lo, row.cells.lo), std::max(cells.hi, row.cells.hi)};
    const Count spare = kept ? 4 : 1;
    row.n = n;
    row.cells = {std::max<Count>(cells.lo - spare, 0), cells.hi + spare};
    row.ratios.resize(row.cells.size());
    const auto [scale, powers] = tilt_.over(n, row.cells);
    for (std::size_t j = 0; j < row.ratios.size(); ++j) row.ratios[j] = scale * powers[j];
  }

  Tilt tilt_;
  std::vector<Entry> rows_;
};

}  // namespace kw
