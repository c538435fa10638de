#pragma once

#include <span>

#include "design/dual/lagrangian.hpp"
#include "model/convolution.hpp"

namespace kw {

/// The actions at one look, in rising order of the sum. There may be more than a Look can hold.
using Regions = std::vector<Region>;

/// On continuous data, the expected cost of taking one more group and then acting at the best:
///
///   go(n, s) = the group's cost + ∫ f(x) V(next n, s + x) dx.
///
/// Where the next look stops, that integral is a tail. On each stretch where it goes on, V lies on
/// a mesh over −s: looking ahead is then the same convolution as carrying a density forward.
class CostToGo {
 public:
  struct Stretch {
    Mesh mesh;
    std::vector<double> values;
  };

  explicit CostToGo(const Lagrangian& costs)
      : costs_(costs), family_(continuous(*costs.problem.family)) {}

  /// Moves to n observations. The next look comes at `next_n`, and has these regions and stretches.
  void move_to(double n, double next_n, const Regions& regions, std::span<const Stretch> stretches);

  [[nodiscard]] double at(double sum) const;
  [[nodiscard]] double group() const { return group_; }

  /// About how many multiply-adds all calls of `at` have taken.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// A cost that is paid if the next sum lies in a region.
  struct Charge {
    const Lagrangian::Cost* cost;
    Region region;
  };

  [[nodiscard]] double chance(const Charge& charge, double sum) const;

  const Lagrangian& costs_;
  const ContinuousFamily& family_;
  double n_ = 0;
  double group_ = 0;
  Range steps_{};
  std::vector<Charge> charges_;
  std::vector<std::unique_ptr<Convolution>> convolutions_;
  std::size_t stretches_ = 0;
  double work_per_sum_ = 0;
  mutable double work_ = 0;
};

}  // namespace kw
