#pragma once

#include <array>
#include <cmath>
#include <numbers>

namespace kw {

/// The polynomial that equals a function at Chebyshev's points on [−1, 1]. Their number is even.
template <int Points>
class Interpolant {
 public:
  using Values = std::array<double, Points>;

  static const Values& knots() {
    static const Values found = [] {
      Values cosines{};
      for (int i = 0; i < Points; ++i) cosines[i] = std::cos(std::numbers::pi * (i + 0.5) / Points);
      return cosines;
    }();
    return found;
  }

  template <typename Function>
  static Interpolant of(Function f) {
    Values values = knots();
    for (double& value : values) value = f(value);
    return through(values);
  }

  static Interpolant through(const Values& values) { return Interpolant(values); }

  double operator()(double t) const {
    const double square = t * t;
    double even = coefficients_[Points - 2];
    double odd = coefficients_[Points - 1];
    for (int i = Points - 4; i >= 0; i -= 2) {
      even = even * square + coefficients_[i];
      odd = odd * square + coefficients_[i + 1];
    }
    return even + t * odd;
  }

 private:
  /// Newton's divided differences, and from them the coefficients of the powers.
  explicit Interpolant(const Values& values) : coefficients_(values) {
    const Values& at = knots();
    for (int order = 1; order < Points; ++order) {
      for (int i = Points - 1; i >= order; --i) {
        coefficients_[i] = (coefficients_[i] - coefficients_[i - 1]) / (at[i] - at[i - order]);
      }
    }
    for (int k = Points - 2; k >= 0; --k) {
      for (int i = k; i < Points - 1; ++i) coefficients_[i] -= at[k] * coefficients_[i + 1];
    }
  }

  Values coefficients_;
};

}  // namespace kw
