#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace kw {

/// A positive double as 2^octave × (1 + (part + ½) / parts) × (1 + a small remainder).
template <int PartBits>
struct Octaves {
  static constexpr int parts = 1 << PartBits;

  explicit Octaves(double x) {
    constexpr int fraction_bits = 52;
    constexpr int bias = 1023;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    octave = static_cast<int>(bits >> fraction_bits) - bias;
    part = static_cast<int>(bits >> (fraction_bits - PartBits)) & (parts - 1);
    bits = (bits & ((std::uint64_t{1} << fraction_bits) - 1)) | std::uint64_t{bias}
                                                                    << fraction_bits;
    std::memcpy(&mantissa, &bits, sizeof bits);
  }

  static double centre(int part) { return 1 + (part + 0.5) / parts; }

  int octave;
  int part;
  /// From 1 to 2.
  double mantissa;
};

/// x^exponent for one exponent from −1 to 11, to ten digits or more, and several times faster than
/// `pow`: two tables, and the binomial series of the remainder.
class Power {
 public:
  explicit Power(double exponent) : exponent_(exponent) {
    for (int part = 0; part < Split::parts; ++part) {
      inverses_[part] = 1 / Split::centre(part);
      of_parts_[part] = std::pow(Split::centre(part), exponent);
    }
    const double of_two = std::pow(2, exponent);
    of_octaves_[0] = std::pow(2, lowest_octave * exponent);
    for (int i = 1; i < octaves; ++i) of_octaves_[i] = of_octaves_[i - 1] * of_two;
    series_[0] = 1;
    for (int i = 1; i < terms; ++i) series_[i] = series_[i - 1] * (exponent + 1 - i) / i;
  }

  double operator()(double x) const {
    const Split split(x);
    const int octave = split.octave - lowest_octave;
    if (octave < 0 || octave >= octaves) return std::pow(x, exponent_);
    const double r = split.mantissa * inverses_[split.part] - 1;
    const double square = r * r;
    const double remainder =
        (1 + r * series_[1]) +
        square * ((series_[2] + r * series_[3]) +
                  square * (series_[4] + r * series_[5] + square * series_[6]));
    return of_octaves_[octave] * of_parts_[split.part] * remainder;
  }

 private:
  using Split = Octaves<5>;
  static constexpr int lowest_octave = -30;
  static constexpr int octaves = 42;
  static constexpr int terms = 7;

  double exponent_;
  std::array<double, Split::parts> inverses_{};
  std::array<double, Split::parts> of_parts_{};
  std::array<double, octaves> of_octaves_{};
  std::array<double, terms> series_{};
};

}  // namespace kw
