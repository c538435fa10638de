#pragma once

#include <cmath>
#include <vector>

#include "model/process.hpp"

namespace kw {

/// A likelihood ratio along a row of counts. For independent observations it is geometric in the
/// sum, so one `exp` and a table of powers serve the whole row.
class Tilt {
 public:
  /// The ratio at the row's cell j is scale × powers[j].
  struct Weights {
    double scale;
    const double* powers;
  };

  explicit Tilt(LogRatio ratio) : ratio_(ratio) {}
  /// Of the process under θ, which may be an end of the range, to independent observations of its
  /// family under `base`, which may not.
  Tilt(const Process& process, double theta, double base);
  /// Whether `ratio` describes it: for independent observations, inside the range.
  [[nodiscard]] bool geometric() const { return geometric_; }
  [[nodiscard]] const LogRatio& ratio() const { return ratio_; }

  /// The pointer lasts until the next call.
  Weights over(double n, Cells cells) {
    if (!geometric_) return where_possible(n, cells);
    const double first = ratio_.at(n, static_cast<double>(cells.lo));
    const auto count = static_cast<std::size_t>(cells.size());
    if (std::abs(ratio_.slope) * static_cast<double>(count) > steepest_row ||
        first > largest_scale) {
      return cell_by_cell(first, count);
    }
    while (powers_.size() < count) {
      powers_.push_back(std::exp(ratio_.slope * static_cast<double>(powers_.size())));
    }
    return {ratio_.slope == 0 ? 1 : std::exp(first), powers_.data()};
  }

 private:
  /// The most that the log ratio may change along a row, and be at its start, under one scale.
  static constexpr double steepest_row = 200;
  static constexpr double largest_scale = largest_log_ratio - steepest_row;

  /// For a row too steep for one scale.
  Weights cell_by_cell(double first, std::size_t count);
  /// For a θ that rules some sums out.
  Weights where_possible(double n, Cells cells);

  LogRatio ratio_;
  bool geometric_ = true;
  Process process_;
  double theta_ = 0;
  double base_ = 0;
  std::vector<double> powers_;
  std::vector<double> cells_;
};

}  // namespace kw
