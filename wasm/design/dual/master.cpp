#include "design/dual/master.hpp"

#include <algorithm>

#include "numeric/simd.hpp"

namespace kw {
namespace {

/// A plan whose error is this many times its limit is no more use than a worse one.
constexpr double largest_excess = 1e6;
constexpr double least_pivot = 1e-10;
constexpr double least_gain = 1e-12;

/// The simplex method on a dense tableau. The last row is the objective, and the last column the
/// right-hand side.
class Tableau {
 public:
  Tableau(int rows, int columns)
      : rows_(rows),
        columns_(columns),
        cells_(static_cast<std::size_t>(rows + 1) * (columns + 1)),
        basis_(rows) {}

  double& at(int row, int column) { return cells_[row * (columns_ + 1) + column]; }
  double& cost(int column) { return at(rows_, column); }
  double& value(int row) { return at(row, columns_); }
  [[nodiscard]] int basic(int row) const { return basis_[row]; }

  void pivot(int row, int column) {
    const double scale = 1 / at(row, column);
    for (int c = 0; c <= columns_; ++c) at(row, c) *= scale;
    for (int r = 0; r <= rows_; ++r) {
      const double factor = at(r, column);
      if (r != row && factor != 0) add_products(&at(r, 0), columns_ + 1, -factor, &at(row, 0));
    }
    basis_[row] = column;
  }

  /// From a feasible basis. The variable in `free_row` may be negative, and never leaves. Any
  /// basis gives usable multipliers, so the limit on steps, which guards against cycling, is
  /// harmless.
  void minimise(int free_row) {
    for (int step = 0; step < 20 * rows_; ++step) {
      const auto entering =
          static_cast<int>(std::min_element(&cost(0), &cost(columns_)) - &cost(0));
      if (cost(entering) > -least_gain) return;
      int leaving = -1;
      double least = infinity;
      for (int r = 0; r < rows_; ++r) {
        if (r == free_row || at(r, entering) < least_pivot) continue;
        // The allowance lets the larger pivot win a tie.
        const double ratio = (std::max(value(r), 0.0) + least_gain / 100) / at(r, entering);
        if (ratio >= least) continue;
        least = ratio;
        leaving = r;
      }
      if (leaving < 0) return;
      pivot(leaving, entering);
    }
  }

 private:
  int rows_;
  int columns_;
  std::vector<double> cells_;
  std::vector<int> basis_;
};

}  // namespace

Master::Answer Master::solve(std::span<const Column> columns, const Risks& limits,
                             const PerDecision& floors, const PerDecision& ceilings) {
  const auto plans = static_cast<int>(columns.size());
  const auto costs = static_cast<int>(columns[0].costs.size());
  const int errors = limits[middle] > 0 ? 3 : 2;
  // Costs are relative to the last plan's largest, and errors to their limits.
  const std::span<const double> last = columns.back().costs;
  const auto top = static_cast<int>(std::max_element(last.begin(), last.end()) - last.begin());
  const double scale = last[top];

  // The columns: the plans, z, a slack for each cost, and a slack and an excess for each error.
  const int z = plans;
  const auto cost_slack = [&](int j) { return z + 1 + j; };
  const auto error_slack = [&](int k) { return z + 1 + costs + 2 * k; };
  const int shares_row = costs + errors;
  Tableau tableau(shares_row + 1, error_slack(errors));
  for (int p = 0; p < plans; ++p) {
    for (int j = 0; j < costs; ++j) tableau.at(j, p) = columns[p].costs[j] / scale - 1;
    for (int k = 0; k < errors; ++k) {
      tableau.at(costs + k, p) = std::min(columns[p].errors[k] / limits[k] - 1, largest_excess);
    }
    tableau.at(shares_row, p) = 1;
  }
  tableau.value(shares_row) = 1;
  tableau.cost(z) = 1;
  for (int j = 0; j < costs; ++j) {
    tableau.at(j, z) = -1;
    tableau.at(j, cost_slack(j)) = 1;
  }
  for (int k = 0; k < errors; ++k) {
    tableau.at(costs + k, error_slack(k)) = 1;
    tableau.at(costs + k, error_slack(k) + 1) = -1;
    tableau.cost(error_slack(k)) = -floors[k] * limits[k] / scale;
    tableau.cost(error_slack(k) + 1) = ceilings[k] * limits[k] / scale;
  }

  // The last plan alone is a feasible start.
  tableau.pivot(shares_row, plans - 1);
  for (int j = 0; j < costs; ++j) tableau.pivot(j, j == top ? z : cost_slack(j));
  for (int k = 0; k < errors; ++k) {
    tableau.pivot(costs + k, error_slack(k) + (tableau.value(costs + k) < 0 ? 1 : 0));
  }
  tableau.minimise(top);

  Answer answer{scale * (1 - tableau.value(shares_row + 1))};
  double total = 0;
  for (int j = 0; j < costs; ++j) {
    total += answer.weights.emplace_back(std::max(tableau.cost(cost_slack(j)), 0.0));
  }
  for (double& weight : answer.weights) weight /= total;
  for (int k = 0; k < errors; ++k) {
    const double lambda = floors[k] + tableau.cost(error_slack(k)) * scale / limits[k];
    answer.lambda[k] = std::clamp(lambda, floors[k], ceilings[k]);
  }
  answer.shares.resize(plans);
  for (int row = 0; row <= shares_row; ++row) {
    const int variable = tableau.basic(row);
    if (variable < plans) answer.shares[variable] = std::max(tableau.value(row), 0.0);
  }
  return answer;
}

}  // namespace kw
