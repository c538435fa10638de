#pragma once

#include "api/estimates.hpp"
#include "api/run.hpp"
#include "api/z_model.hpp"

/// Analyses at any sizes.
namespace kw::api {

/// A split between the arms that contradicts the allocation.
struct Imbalance {
  double share;
  double planned;
  double p_value;
};

struct Monitoring : Verdict {
  struct Row : Summary {
    /// The limits as estimates of θ.
    Columns effects;
    std::optional<double> a;
    std::optional<double> b;
    bool overruled = false;
  };

  /// The analyses up to the stop, and their limits on z.
  std::vector<Row> analyses;
  Columns limits;
  /// While the run goes on.
  Columns ahead;
  std::optional<double> conditional_power;
  std::optional<double> expected_size0;
  std::optional<double> expected_size1;
  /// After an analysis marked final.
  std::optional<double> power;
  std::optional<Imbalance> imbalance;
};

/// With `brief` it leaves out what lies ahead.
Monitoring monitor(const Table& table, const std::vector<Analysis>& analyses, bool brief = false);

Inference infer_analyses(const Table& table, const std::vector<Analysis>& analyses, double level);

}  // namespace kw::api
