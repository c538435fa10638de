#pragma once

#include "api/report.hpp"
#include "api/run.hpp"

namespace kw::api {

/// The verdict on a run to which no more data will come.
struct Finish : Judgement {
  /// Whether the end of the data decided, and not a look of the plan.
  bool moved = false;
  /// If so, the plan as it was carried out, and the run's stop in it. They are missing where no
  /// result could have decided against theta0.
  std::optional<Design> ended;
  Position stop{};
};

/// Earlier stops stand. The last look moves to where the data end, and spends what is left of
/// `alpha`, or else of the plan's own.
Finish finish(const Table& table, const Entries& entries, EarlyStop early_stop,
              std::optional<double> alpha);

}  // namespace kw::api
