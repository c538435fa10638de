#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace kw {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A closed interval of real numbers.
struct Range {
  double lo;
  double hi;

  bool operator==(const Range&) const = default;
  [[nodiscard]] double width() const { return hi - lo; }
  [[nodiscard]] bool holds(double x) const { return lo <= x && x <= hi; }
  [[nodiscard]] double clamp(double x) const { return std::min(std::max(x, lo), hi); }
};

using Count = std::int64_t;

/// A whole number as a Count. Infinities become values that can still be added without overflow.
inline Count to_count(double x) { return static_cast<Count>(std::min(std::max(x, -1e18), 1e18)); }

/// The whole numbers from lo to hi; empty if hi < lo.
struct Cells {
  Count lo;
  Count hi;

  [[nodiscard]] bool empty() const { return hi < lo; }
  [[nodiscard]] Count size() const { return empty() ? 0 : hi - lo + 1; }
  [[nodiscard]] Cells within(Cells other) const {
    return {std::max(lo, other.lo), std::min(hi, other.hi)};
  }
};

}  // namespace kw
