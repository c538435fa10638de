#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/incomplete_gamma.hpp"
#include "numeric/interpolant.hpp"
#include "numeric/power.hpp"

namespace kw {

/// P(a, x) and Q(a, x) for one small a, to 11 digits. A quadrature asks for them at every
/// node. Times exp(x), both are close to polynomials on each sixteenth of an octave of x, and those
/// are fitted when first needed.
class GammaTails {
 public:
  /// The largest a that is served.
  static constexpr double largest_order = 12;

  explicit GammaTails(double order) : order_(order) {}

  double lower(double x) {
    const auto exact = [this](double at) { return lower_gamma(order_, at); };
    return x < largest_lower ? read(lower_, x, exact) : exact(x);
  }
  double upper(double x) {
    return read(upper_, x, [this](double at) { return upper_gamma(order_, at); });
  }

 private:
  using Split = Octaves<4>;
  using Octave = std::array<std::optional<Interpolant<8>>, Split::parts>;
  static constexpr int lowest_octave = -24;
  static constexpr int octaves = 33;
  using Table = std::array<std::unique_ptr<Octave>, octaves>;
  static constexpr double largest_lower = 2;

  template <typename Exact>
  static double read(Table& table, double x, Exact exact) {
    const Split split(x);
    const int index = split.octave - lowest_octave;
    if (index < 0 || index >= octaves) return exact(x);
    if (!table[index]) table[index] = std::make_unique<Octave>();
    auto& piece = (*table[index])[split.part];
    const double centre = Split::centre(split.part);
    if (!piece) {
      piece = Interpolant<8>::of([&](double t) {
        const double at = std::ldexp(centre + t / (2 * Split::parts), split.octave);
        return exact(at) * std::exp(at);
      });
    }
    return std::min((*piece)((split.mantissa - centre) * 2 * Split::parts) * std::exp(-x), 1.0);
  }

  double order_;
  Table lower_;
  Table upper_;
};

}  // namespace kw
