#pragma once

#include <array>
#include <span>
#include <vector>

#include "numeric/range.hpp"
#include "numeric/simd.hpp"

namespace kw {

/// A value for each sum in a range of cells. It is zero outside, and stores that margin of zeros so
/// that the convolution needs no edge cases. The buffer is reused from look to look.
class Row {
 public:
  [[nodiscard]] Cells cells() const { return cells_; }
  [[nodiscard]] int size() const { return static_cast<int>(cells_.size()); }
  [[nodiscard]] double* at(Count sum) { return buffer_.data() + start_ + (sum - cells_.lo); }
  [[nodiscard]] const double* at(Count sum) const {
    return buffer_.data() + start_ + (sum - cells_.lo);
  }
  [[nodiscard]] double& operator[](Count sum) { return *at(sum); }
  [[nodiscard]] double operator[](Count sum) const { return *at(sum); }

  /// One cell.
  void set(Count sum, double value) {
    reshape({sum, sum});
    *at(sum) = value;
    clear(at(sum + 1));
  }

  /// The same value in each of these cells.
  void fill(Cells cells, double value) {
    reshape(cells);
    std::fill_n(at(cells_.lo), size(), value);
    clear(at(cells_.hi + 1));
  }

  /// Drops the cells outside `kept`.
  void keep(Cells kept) {
    kept = kept.within(cells_);
    if (kept.empty()) {
      cells_ = {0, -1};
      return;
    }
    start_ += static_cast<int>(kept.lo - cells_.lo);
    cells_ = kept;
    clear(at(kept.lo) - block);
    clear(at(kept.hi + 1));
  }

  /// Becomes row(s) = base + Σ taps[i] × source(s + shift + i), for s in `cells`.
  void correlate(const Row& source, std::span<const double> taps, Count shift, Cells cells,
                 double base = 0) {
    reshape(cells);
    const auto offset = static_cast<int>(
        std::clamp<Count>(cells.lo + shift - source.cells_.lo, -(1 << 30), 1 << 30));
    if (taps.size() >= many_taps) {
      sum_blocks<true>(source, taps, offset, base);
    } else {
      sum_blocks<false>(source, taps, offset, base);
    }
  }

 private:
  static constexpr int block = 8;
  using Block = std::array<Pair, block / 2>;

  static constexpr std::size_t many_taps = 24;

  /// Eight sums stay in registers while the taps that overlap the source go by.
  template <bool Many>
  void sum_blocks(const Row& source, std::span<const double> taps, int offset, double base) {
    const int count = size();
    const int source_size = source.size();
    const int tap_count = source_size == 0 ? 0 : static_cast<int>(taps.size());
    const double* in = source.buffer_.data() + source.start_;
    double* out = buffer_.data() + start_;
    for (int j = 0; j < count; j += block) {
      const int from = std::max(0, 1 - block - j - offset);
      const int to = std::min(tap_count, source_size - j - offset);
      const Pair start = {base, base};
      Block sums{start, start, start, start};
      int i = from;
      if (Many && to - from >= 4) {
        i += (to - from) / 4 * 4;
        add_alternate_taps(sums, &taps[from], i - from, in + (j + offset + from));
        add_alternate_taps(sums, &taps[from + 1], i - from, in + (j + offset + from + 1));
      }
      for (; i < to; ++i) {
        const double* window = in + (j + offset + i);
        for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += taps[i] * load(window + 2 * k);
      }
      for (std::size_t k = 0; k < sums.size(); ++k) store(out + j + 2 * k, sums[k]);
    }
    clear(out + count);
  }

  /// Every second tap of `count`, two at a time. Those two meet the same pairs of the source, so
  /// each pair is loaded once, and each sum waits for one addition in two. Four at a time would
  /// need more registers than a WebAssembly engine has.
  [[gnu::always_inline]] static void add_alternate_taps(Block& sums, const double* taps, int count,
                                                        const double* window) {
    for (const double* end = window + count; window < end; window += 4, taps += 4) {
      for (std::size_t k = 0; k < sums.size(); ++k) {
        sums[k] += taps[0] * load(window + 2 * k) + taps[2] * load(window + 2 * k + 2);
      }
    }
  }

  static void clear(double* margin) {
    for (int i = 0; i < block; i += 2) store(margin + i, Pair{});
  }

  void reshape(Cells cells) {
    cells_ = cells.empty() ? Cells{0, -1} : cells;
    start_ = block;
    if (cells_.size() > room_) grow();
    clear(buffer_.data());
  }

  void grow();

  Cells cells_{0, -1};
  int start_ = block;
  Count room_ = -1;
  std::vector<double> buffer_ = std::vector<double>(block);
};

/// Refuses a row or table of more cells than memory should hold.
void require_room(Count cells);

}  // namespace kw
