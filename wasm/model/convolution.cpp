#include "model/convolution.hpp"

#include "model/normal_convolution.hpp"
#include "model/singular_convolution.hpp"
#include "model/smooth_convolution.hpp"

namespace kw {
namespace {

constexpr double least_density = 1e-250;
/// The widest panels, in standard deviations of a group's sum, and in scales of a singular gamma.
constexpr double normal_panel = 2;
constexpr double gamma_panel = 1.4;
constexpr double singular_panel = 2;
/// The most that a function's logarithm may change across one panel.
constexpr double steepest_rise = 5;

}  // namespace

std::unique_ptr<Convolution> make_convolution(const ContinuousFamily& family, double theta,
                                              double size, Range window) {
  const double order = family.order(size);
  const double scale = family.tail_scale(theta);
  if (std::isinf(order)) {
    return std::make_unique<NormalConvolution>(size * family.mean(theta),
                                               std::sqrt(size * family.variance(theta)), window);
  }
  if (order < smooth_gamma_order)
    return std::make_unique<SingularGammaConvolution>(order, scale, window);
  const double mode = (order - 1) * scale;
  const double peak = family.density(mode, size, theta);
  const auto density = [=](double x) {
    const double offset = (x - mode) / mode;
    return peak * std::exp((order - 1) * (std::log1p(offset) - offset));
  };
  const Range own = family.likely_sums({theta, theta}, size, least_density);
  return std::make_unique<SmoothConvolution>(density, std::sqrt(order) * scale,
                                             Range{own.clamp(window.lo), own.clamp(window.hi)});
}

double widest_panel(const ContinuousFamily& family, double theta, double size, double steepness) {
  const double order = family.order(size);
  const double sd = std::sqrt(size * family.variance(theta));
  if (order < smooth_gamma_order) return singular_panel * family.tail_scale(theta);
  return std::min((std::isinf(order) ? normal_panel : gamma_panel) * sd, steepest_rise / steepness);
}

}  // namespace kw
