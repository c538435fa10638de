#pragma once

#include "api/frame.hpp"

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

struct Table : Question, Columns {
  bool open = false;
};

/// Refuses columns that are no plan for this question. Its fields are named after `prefix`.
void check_columns(const Question& question, const Columns& columns,
                   const std::string& prefix = "");

/// Checked columns as the solver's looks.
std::vector<Look> looks_in(const Frame& frame, const Columns& columns);
/// One row as a look in the user's terms, in which a sum exactly on a limit stops.
Look row_as_look(const Family& family, const Columns& columns, std::size_t i);

/// The solver's looks, which must be holdable, as columns.
Columns columns_out(const Frame& frame, std::span<const Look> looks);

}  // namespace kw::api
