#include "plan/look.hpp"

namespace kw {

bool Look::plain() const {
  constexpr std::array order{low, continuing, middle, continuing, high};
  std::size_t place = 0;
  for (const Region region : *this) {
    while (place < order.size() && order[place] != region.action) ++place;
    if (place++ >= order.size()) return false;
  }
  return true;
}

bool Look::holdable() const {
  if (plain()) return true;
  int stretches = 0;
  bool decided_high = false;
  for (const Region region : *this) {
    if (region.action == middle || (region.action == low && decided_high)) return false;
    stretches += static_cast<int>(region.action == continuing);
    decided_high = decided_high || region.action == high;
  }
  return stretches <= 1;
}

bool Look::paint(Region region) {
  if (region.empty()) return true;
  Look painted(n, continuing);
  painted.size_ = 0;
  bool fits = true;
  for (const Region old : *this) {
    fits = painted.append({old.above, std::min(old.upto, region.above), old.action}) && fits;
  }
  fits = painted.append(region) && fits;
  for (const Region old : *this) {
    fits = painted.append({std::max(old.above, region.upto), old.upto, old.action}) && fits;
  }
  if (fits) *this = painted;
  return fits;
}

bool Look::operator==(const Look& other) const {
  return n == other.n && size_ == other.size_ &&
         std::equal(actions_.begin(), actions_.begin() + size_, other.actions_.begin()) &&
         std::equal(edges_.begin(), edges_.begin() + size_ - 1, other.edges_.begin());
}

}  // namespace kw
