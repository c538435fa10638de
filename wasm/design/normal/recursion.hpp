#pragma once

#include <optional>
#include <vector>

#include "numeric/mesh.hpp"
#include "plan/look.hpp"

namespace kw {

/// The normal sum at the coming look, over the runs that get there, under one θ.
struct Arrival {
  struct Component {
    double mean;
    double weight;
  };
  std::vector<Component> mixture;
  double sd;
  /// Of all runs, stopped or not.
  double centre;

  [[nodiscard]] double chance(Region region) const;
};

/// The sub-density of the runs that go on after n observations, as masses at Gauss nodes.
struct Survivors {
  /// Panels of one width, side by side.
  struct Strip {
    double start;
    double half_width;
    std::vector<PanelValues> masses;

    [[nodiscard]] double centre(std::size_t panel) const {
      return start + (2 * static_cast<double>(panel) + 1) * half_width;
    }
  };
  double n = 0;
  /// The θ under which the masses hold. Any other sees them through its likelihood ratio.
  double base = 0;
  std::vector<Strip> strips{{0, 0, {{1}}}};

  [[nodiscard]] Arrival arrival(double theta, double next_n) const;
  [[nodiscard]] double mass(double theta) const;
};

/// The recursion of Armitage, McPherson and Rowe (1969) for a sum of unit normal observations.
/// Unlike SubDensity it needs no plan in advance, so each look can be chosen from those before it.
class NormalRecursion {
 public:
  /// It is accurate for every θ in `spread`.
  explicit NormalRecursion(Range spread) : spread_(spread) {
    survivors_.base = (spread.lo + spread.hi) / 2;
  }

  /// The runs that have gone on at every look so far, on a mesh that suits a next look at n.
  const Survivors& before(double n);

  /// Drops the runs that stop at this look.
  void pass(const Look& look);

 private:
  Range spread_;
  Survivors survivors_;
  /// The last look. Its mesh must wait for the size of the step after it.
  std::optional<Look> pending_;
};

}  // namespace kw
