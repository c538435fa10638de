#include "error.hpp"

#include <array>
#include <cmath>
#include <cstdio>

namespace kw {

std::string show(double value) {
  const bool whole = value == std::floor(value) && std::abs(value) < 1e15;
  std::array<char, 32> buffer{};
  const int length = std::snprintf(buffer.data(), buffer.size(), whole ? "%.0f" : "%.12g", value);
  std::string text(buffer.data(), length);
  const int sign = std::signbit(value) ? 1 : 0;
  for (int at = length - 3; whole && at > sign; at -= 3) text.insert(at, ",");
  return text;
}

void require(bool ok, const std::string& field, const std::string& allowed, double value,
             Reason reason) {
  if (ok) return;
  reason.value = value;
  throw Error(Fault::invalid, field,
              field + " must be " + allowed + ", but is " + show(value) + ".", reason);
}

void require_within(const std::string& field, double value, double least, double most) {
  if (value >= least && value <= most) return;
  require(false, field, "from " + show(least) + " to " + show(most), value,
          {.name = "range", .least = least, .most = most});
}

void require_whole(const std::string& field, double value, double least, double most) {
  if (value >= least && value <= most && value == std::floor(value)) return;
  require(false, field, "a whole number from " + show(least) + " to " + show(most), value,
          {.name = "range", .least = least, .most = most, .whole = true});
}

void require_positive(const std::string& field, double value, double least, double most) {
  require(value > 0, field, "greater than 0", value, {.name = "range", .least = 0, .open = true});
  require_within(field, value, least, most);
}

void require_chance(const std::string& field, double value) {
  require(value > 0 && value < 1, field, "greater than 0 and less than 1", value,
          {.name = "range", .least = 0, .most = 1, .open = true});
}

void require_at_least(const std::string& field, double value, double least) {
  require(value >= least, field, "at least " + show(least), value,
          {.name = "range", .least = least});
}

void exclude(bool both, const std::string& field, const std::string& other,
             const std::string& what) {
  if (!both) return;
  throw Error(Fault::invalid, field,
              field + " cannot be used with " + (what.empty() ? other : what) + ".",
              {.name = "excludes", .other = other});
}

void need(bool used, const std::string& field, bool there, const std::string& other,
          const std::string& why) {
  if (!used || there) return;
  throw Error(Fault::invalid, field, field + " needs " + other + why + ".",
              {.name = "needs", .other = other});
}

std::string indexed(const char* field, std::size_t index) {
  return field + ("[" + std::to_string(index) + "]");
}

}  // namespace kw
