#pragma once

#include "api/table.hpp"

namespace kw::api {

/// In the user's terms. An estimate or an end of an interval may be infinite.
struct Inference {
  double p_value;
  double estimate;
  std::optional<double> unbiased;
  double median_unbiased;
  Range interval;
  Range matched_interval;
};

Inference infer(const Table& table, Position stop, double level = 0.95);
/// For a run that passed every look up to `after` observations, and was next analysed at `stop`.
Inference infer_late(const Table& table, Position stop, double after, double level = 0.95);

}  // namespace kw::api
