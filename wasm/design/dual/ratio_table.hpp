#pragma once

#include <vector>

#include "model/tilt.hpp"

namespace kw {

/// One θ's likelihood ratios at the cells of each look. A search comes back to the same cells
/// thousands of times, so they are kept while there is room. Beyond that only the last look is.
class RatioTable {
 public:
  RatioTable(Tilt tilt, std::size_t looks)
      : tilt_(std::move(tilt)), rows_(looks <= most_kept_looks ? looks : 0) {}

  /// The ratio at cells.lo and onward. The pointer lasts until the next call.
  const double* over(std::size_t look, double n, Cells cells) {
    const bool kept = look < rows_.size() && (room_ > 0 || rows_[look].n == n);
    Entry& row = kept ? rows_[look] : passing_;
    if (row.n != n || cells.lo < row.cells.lo || cells.hi > row.cells.hi) {
      fill(row, n, cells, kept);
    }
    return row.ratios.data() + (cells.lo - row.cells.lo);
  }

 private:
  static constexpr std::size_t most_kept_looks = 6000;

  struct Entry {
    double n = 0;
    Cells cells{0, -1};
    std::vector<double> ratios;
  };

  void fill(Entry& row, double n, Cells cells, bool kept) {
    if (row.n == n) cells = {std::min(cells.lo, row.cells.lo), std::max(cells.hi, row.cells.hi)};
    const Count spare = kept ? 4 : 1;
    if (kept) room_ -= cells.size() + 2 * spare - row.cells.size();
    row.n = n;
    row.cells = {std::max<Count>(cells.lo - spare, 0), cells.hi + spare};
    row.ratios.resize(row.cells.size());
    const auto [scale, powers] = tilt_.over(n, row.cells);
    for (std::size_t j = 0; j < row.ratios.size(); ++j) row.ratios[j] = scale * powers[j];
  }

  Tilt tilt_;
  std::vector<Entry> rows_;
  Entry passing_;
  Count room_ = 250'000;  // cells
};

}  // namespace kw
