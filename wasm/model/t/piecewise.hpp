#pragma once

#include <optional>
#include <span>
#include <vector>

#include "numeric/interpolant.hpp"
#include "numeric/roots.hpp"

/// Piecewise polynomials for functions that are smooth but for the traces of a plan's limits.
namespace kw::student {

/// A limit that steps have blurred into a front of this standard deviation.
struct Front {
  double at;
  double sd;
};

/// A point beside which a function has a term weight × |x − at|^order, on the side `side` (±1).
struct Singularity {
  double at;
  double order;
  double side = 0;
  double weight = 1;

  /// About the error of an integral on a mesh that ignores it.
  [[nodiscard]] double harm() const;
};

/// Where a function is hard to interpolate.
struct Features {
  std::vector<Front> fronts;
  std::vector<Singularity> singularities;

  /// Those of the function that is cut off outside these intervals, where it jumps or bends.
  [[nodiscard]] Features cut_to(std::span<const Range> intervals) const;
  void add_limit(double at, double order, double weight = 1);
  /// Drops the singularities that do no harm, and each front that a sharper one stands for.
  void prune(double fineness);
};

/// A polynomial on an interval. Beside a singularity of half-integer order, it is a polynomial in
/// the square root of the distance from it.
class Panel {
 public:
  static constexpr int points = 12;

  explicit Panel(Range over, const Singularity* anchor = nullptr);
  static Panel constant(Range over, double value);

  /// It may be narrowed after the fit.
  Range over;

  [[nodiscard]] bool fitted() const { return polynomial_.has_value(); }
  [[nodiscard]] bool flat() const { return scale_ == 0; }
  /// The side of its singularity on which it lies, or 0 if it has none.
  [[nodiscard]] double side() const { return side_; }

  void fit(const Function& f);

  template <std::size_t Count>
  [[nodiscard]] std::array<double, Count> at(std::array<double, Count> x) const {
    if (side_ != 0) {
      for (double& each : x) each = variable(each);
    }
    const Interpolant<points>& polynomial = *polynomial_;  // NOLINT(*-unchecked-optional-access)
    // Rounding can put a point many widths outside a sliver between two singularities.
    for (double& each : x) each = polynomial(Range{-1, 1}.clamp((each - centre_) * scale_));
    return x;
  }
  [[nodiscard]] double at(double x) const { return at(std::array{x})[0]; }

 private:
  [[nodiscard]] double variable(double x) const {
    return side_ == 0 ? x : std::sqrt(std::max(side_ * (x - anchor_), 0.0));
  }

  double anchor_ = 0;
  double side_ = 0;
  double centre_ = 0;
  double scale_ = 0;
  std::optional<Interpolant<points>> polynomial_;
};

/// In rising order. The function is 0 in any gap.
using Panels = std::vector<Panel>;

/// Appends unfitted panels over a range. They end at singularities, and widen geometrically away
/// from fronts, up to `widest` at their left end.
void lay_panels(Panels& panels, Range range, const Features& features, const Function& widest,
                double fineness);

}  // namespace kw::student
