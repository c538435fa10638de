#pragma once

#include "model/chain.hpp"
#include "model/t/piecewise.hpp"
#include "model/t/samples.hpp"

namespace kw::student {

/// The chance that a run has passed every earlier look, given its tangent x at this one. As t is
/// sufficient, that chance is the same under every θ.
struct Survival {
  double n;
  double fineness;
  Panels panels;
  Features features;

  /// That of a first look.
  static Survival certain(double n, double fineness);
  /// At a later look, of the runs whose tangent lay in these intervals at this one. A `weight` over
  /// 1 keeps the singularities of an interval that is far narrower than a step.
  [[nodiscard]] Survival next(const Samples& samples, double later_n, std::span<const Range> passed,
                              double weight = 1) const;
  /// The chance of arriving with a tangent in this interval.
  [[nodiscard]] double chance(const Cosine& law, double effect, Range tangents) const;
};

}  // namespace kw::student
