#pragma once

#include "api/frame.hpp"
#include "design/normal/spending_function.hpp"

namespace kw::api {

struct Table : Question, Columns {
  bool open = false;
  bool non_binding = false;
  std::optional<Spending> spending;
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
