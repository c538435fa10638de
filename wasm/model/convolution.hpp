#pragma once

#include <memory>
#include <vector>

#include "model/family.hpp"
#include "numeric/mesh.hpp"

namespace kw {

/// From this order on, a gamma density is smooth enough at 0 for Gauss's rule.
inline constexpr double smooth_gamma_order = 12;

/// Convolves a function on a mesh with the density f of the sum of one group.
class Convolution {
 public:
  Convolution() = default;
  Convolution(const Convolution&) = delete;
  Convolution& operator=(const Convolution&) = delete;
  virtual ~Convolution() = default;

  /// Takes a copy of the function.
  virtual void load(const Mesh& mesh, const std::vector<double>& values) = 0;
  /// ∫ function(s) f(y − s) ds
  [[nodiscard]] virtual double at(double y) const = 0;
};

/// Sums outside `window` may be ignored.
std::unique_ptr<Convolution> make_convolution(const ContinuousFamily& family, double theta,
                                              double size, Range window);

/// The widest panel on which that convolution is accurate, for a function whose logarithm may have
/// a slope of `steepness`.
double widest_panel(const ContinuousFamily& family, double theta, double size, double steepness);

}  // namespace kw
