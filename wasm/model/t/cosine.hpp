#pragma once

#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include "numeric/interpolant.hpp"
#include "numeric/range.hpp"

/// A test that does not depend on the unit of measurement sees only the direction of the data: the
/// cosine c between a normal vector and its mean. Student's t is c √(ν − 1) / √(1 − c²).
namespace kw::student {

inline double cosine_of(double t, double freedom) {
  return std::copysign(1 / std::sqrt(1 + freedom / (t * t)), t);
}

inline double t_of(double c, double freedom) {
  return c * std::sqrt(freedom / ((1 - c) * (1 + c)));
}

/// The law of c for a vector of ν unit normals, whose mean has the length λ = θ √information.
class Cosine {
 public:
  Cosine(double dimensions, double information);

  [[nodiscard]] double dimensions() const { return dimensions_; }
  [[nodiscard]] double information() const { return information_; }
  [[nodiscard]] double noncentrality(double theta) const { return theta * root_information_; }

  /// The likeliest length of the vector given c, on a log scale. That length has a log-concave
  /// density, with a standard deviation under 1.
  [[nodiscard]] double radius(double c, double theta) const;
  /// The log likelihood ratio of θ to 0: log E[exp(λ c R)] − λ²/2, where R is χ with ν degrees of
  /// freedom.
  [[nodiscard]] double log_ratio(double c, double theta) const {
    return log_ratio(c, (1 - c) * (1 + c), theta);
  }
  /// Its derivative in c, roughly.
  [[nodiscard]] double slope(double c, double theta) const {
    return noncentrality(theta) * radius(c, theta);
  }

  /// Holds the tangent x = c / √(1 − c²) = t / √(ν − 1) but for a chance of about exp(−reach²/2),
  /// under each of these θ.
  [[nodiscard]] Range likely_tangents(Range thetas, double reach) const;
  [[nodiscard]] double tangent_density(double x, double theta) const;
  /// A tail of the noncentral t distribution, with its full relative accuracy.
  [[nodiscard]] double upper_tail(double t, double theta) const;

 private:
  using Piece = Interpolant<8>;

  /// `across` is 1 − c², which c alone does not give accurately for a large t.
  [[nodiscard]] double log_ratio(double c, double across, double theta) const;
  [[nodiscard]] double remainder(double shape) const;
  [[nodiscard]] double log_density_of_z(double z, double theta) const;

  double dimensions_;
  double information_;
  double root_dimensions_;
  double root_information_;
  mutable std::vector<std::optional<Piece>> remainders_;
  mutable double remainder_at_zero_ = 0;
  double log_total_;  // of the density at θ = 0
};

/// log B(a, b)
double log_beta(double a, double b);

}  // namespace kw::student
