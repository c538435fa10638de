#pragma once

#include <memory>
#include <span>

#include "design/dual/lagrangian.hpp"

namespace kw {

/// The actions at one look, in rising order of the sum. There may be more than a Look can hold.
using Regions = std::vector<Region>;

/// On continuous data, the expected cost of taking one more group and then acting at the best:
///
///   go(n, s) = the group's cost + E[V(next n, next s) | s].
class CostToGo {
 public:
  CostToGo() = default;
  CostToGo(const CostToGo&) = delete;
  CostToGo& operator=(const CostToGo&) = delete;
  virtual ~CostToGo() = default;

  /// Moves to n observations. The look last tabulated comes at `next_n`, and has these regions.
  virtual void move_to(double n, double next_n, const Regions& regions) = 0;
  [[nodiscard]] virtual double at(double sum) const = 0;
  /// Records V at the look with this index, given the regions of every look from there on.
  virtual void tabulate(std::size_t look, std::span<const Regions> regions) = 0;
  /// About how many multiply-adds all this has taken.
  [[nodiscard]] virtual double work() const = 0;
};

std::unique_ptr<CostToGo> make_sum_cost_to_go(const Lagrangian& costs);
std::unique_ptr<CostToGo> make_chain_cost_to_go(const Lagrangian& costs);

}  // namespace kw
