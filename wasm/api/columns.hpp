#pragma once

#include <vector>

namespace kw::api {

/// The columns of the API's Plan, in the user's terms. A limit that is absent is infinite, on the
/// side where it stops nothing. The last three are empty unless the plan has them.
struct Columns {
  std::vector<double> n;
  std::vector<double> low;
  std::vector<double> high;
  std::vector<double> cut;
  std::vector<double> inner_low;
  std::vector<double> inner_high;

  [[nodiscard]] std::size_t size() const { return n.size(); }
};

}  // namespace kw::api
