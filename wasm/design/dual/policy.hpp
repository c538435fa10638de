#pragma once

#include <span>
#include <vector>

#include "plan/look.hpp"

namespace kw {

/// Beyond every sum.
inline const Count no_end = to_count(infinity);
inline const Cells all_cells{-no_end, no_end};

/// A value for every sum at every look, as bands of sums that share one. The first band of a look
/// reaches down without end, and the last up to `no_end`.
template <typename Value>
class Bands {
 public:
  struct Band {
    Count upto;
    Value value;
  };

  Bands(std::size_t looks, Value everywhere) : bands_{{no_end, everywhere}}, looks_(looks) {}

  [[nodiscard]] std::size_t looks() const { return looks_.size(); }
  [[nodiscard]] std::span<const Band> operator[](std::size_t look) const {
    return {bands_.data() + looks_[look].start, looks_[look].size};
  }
  [[nodiscard]] Value at(std::size_t look, Count sum) const {
    const Band* band = &bands_[looks_[look].start];
    while (band->upto < sum) ++band;
    return band->value;
  }

  /// Calls visit(cells, value) for each band's part of `cells`, in order.
  template <typename Visit>
  void each(std::size_t look, Cells cells, Visit visit) const {
    for (const Band* band = &bands_[looks_[look].start]; !cells.empty(); ++band) {
      if (band->upto < cells.lo) continue;
      visit(Cells{cells.lo, std::min(band->upto, cells.hi)}, band->value);
      cells.lo = band->upto + 1;
    }
  }

  /// Begins a look afresh. Calls of `extend` then give its bands in order, the last to `no_end`.
  void begin(std::size_t look) {
    open_ = look;
    looks_[look] = {static_cast<std::uint32_t>(bands_.size()), 0};
  }
  void extend(Count upto, Value value) {
    if (looks_[open_].size > 0 && bands_.back().value == value) {
      bands_.back().upto = upto;
    } else {
      bands_.push_back({upto, value});
      ++looks_[open_].size;
    }
  }

  /// Replaces the value of each of these cells by change(value).
  template <typename Change>
  void edit(std::size_t look, Cells cells, Change change) {
    bool differs = false;
    each(look, cells, [&](Cells /*part*/, Value value) { differs |= change(value) != value; });
    if (!differs) return;
    const Slice old = looks_[look];
    begin(look);
    Count from = -no_end;
    for (std::uint32_t i = old.start; i < old.start + old.size; ++i) {
      const auto [upto, value] = bands_[i];
      const Cells changed = cells.within({from, upto});
      if (!changed.empty() && changed.lo > from) extend(changed.lo - 1, value);
      if (!changed.empty()) extend(changed.hi, change(value));
      if (changed.empty() || changed.hi < upto) extend(upto, value);
      from = upto + 1;
    }
  }

 private:
  struct Slice {
    std::uint32_t start = 0;
    std::uint32_t size = 1;
  };

  std::vector<Band> bands_;
  std::vector<Slice> looks_;
  std::size_t open_ = 0;
};

/// An action for every sum at every look. Unlike a Plan, it may have any shape.
using Policy = Bands<Action>;

/// The actions allowed. One-sided stopping, past looks and a branch of the search are all masks.
using Mask = Bands<Actions>;

}  // namespace kw
