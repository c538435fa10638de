#include "model/t/cosine.hpp"

#include <algorithm>

#include "numeric/mesh.hpp"

namespace kw::student {
namespace {

/// The remainder of Laplace's method falls as 1/ν, so it takes this many polynomials ÷ √ν.
constexpr double remainder_pieces = 48;
/// The trapezoidal rule's step: in standard deviations, and at most.
constexpr double step_in_sds = 0.7;
constexpr double longest_step = 0.16;
/// A sum ends at a term that is this share of it.
constexpr double last_term = 1e-16;
/// A panel of a tail is this many standard deviations wide, and its log density falls by no more
/// than the second.
constexpr double tail_panel = 2;
constexpr double steepest_fall = 5;
constexpr double stirling_from = 1e4;
constexpr double log_underflow = -740;

/// The log of ∫ r^(ν − 1) exp(a r − r²/2) dr over Laplace's approximation to it in log r, but for a
/// constant. It depends on `shape` = a / √(a² + 4ν), which lies between −1 and 1.
double laplace_remainder(double dimensions, double shape) {
  const double peak_squared = dimensions * (1 + shape) / (1 - shape);
  const double sd = 1 / std::sqrt(peak_squared + dimensions);
  const double step = std::min(step_in_sds * sd, longest_step);
  double total = 1;
  for (const double stride : {-step, step}) {
    for (double u = stride, term = 1; term > last_term; u += stride) {
      const double rise = std::expm1(u);
      term = std::exp(dimensions * (u - rise) - peak_squared * rise * rise / 2);
      total += term;
    }
  }
  return std::log(total * step / sd);
}

}  // namespace

double log_beta(double a, double b) {
  const auto [small, large] = std::minmax(a, b);
  if (large < stirling_from) return std::lgamma(a) + std::lgamma(b) - std::lgamma(a + b);
  // Stirling's series gives the difference of the two large terms without cancellation.
  const double total = a + b;
  return std::lgamma(small) - (large - 0.5) * std::log1p(small / large) +
         small * (1 - std::log(total)) + small / (12 * large * total);
}

Cosine::Cosine(double dimensions, double information)
    : dimensions_(dimensions),
      information_(information),
      root_dimensions_(std::sqrt(dimensions)),
      root_information_(std::sqrt(information)),
      log_total_(log_beta((dimensions - 1) / 2, 0.5)) {}

double Cosine::radius(double c, double theta) const {
  const double a = noncentrality(theta) * c;
  const double root = std::sqrt(a * a + 4 * dimensions_);
  return a > 0 ? (root + a) / 2 : 2 * dimensions_ / (root - a);
}

double Cosine::remainder(double shape) const {
  if (remainders_.empty()) {
    remainders_.resize(static_cast<std::size_t>(remainder_pieces / root_dimensions_) | 1U);
    remainder_at_zero_ = laplace_remainder(dimensions_, 0);
  }
  const auto count = static_cast<double>(remainders_.size());
  const double position = (shape + 1) / 2 * count;
  const double index = Range{0, count - 1}.clamp(std::floor(position));
  std::optional<Piece>& piece = remainders_[static_cast<std::size_t>(index)];
  if (!piece) {
    piece = Piece::of([&](double t) {
      return laplace_remainder(dimensions_, (2 * index + t + 1) / count - 1) - remainder_at_zero_;
    });
  }
  return (*piece)(2 * (position - index) - 1);
}

double Cosine::log_ratio(double c, double across, double theta) const {
  if (theta == 0) return 0;
  const double lambda = noncentrality(theta);
  const double a = lambda * c;
  const double peak = radius(c, theta);
  const double gain = a * peak;  // peak² − ν
  return (a * dimensions_ / peak - lambda * lambda * across) / 2 +
         dimensions_ * std::log1p(gain / (root_dimensions_ * (peak + root_dimensions_))) -
         std::log(1 + gain / (2 * dimensions_)) / 2 + remainder(a / (2 * peak - a));
}

/// The parts of the vector along its mean and across it lie in a disc of radius `reach`.
Range Cosine::likely_tangents(Range thetas, double reach) const {
  const auto upper_end = [&](double theta) {
    const double along = noncentrality(theta);
    const double across = std::sqrt(dimensions_ - 1);
    const double distance = std::hypot(along, across);
    if (reach >= distance) return infinity;
    const double side = std::sqrt((distance - reach) * (distance + reach));
    const double run = across * side - along * reach;
    return run > 0 ? (along * side + across * reach) / run : infinity;
  };
  return {-upper_end(-thetas.lo), upper_end(thetas.hi)};
}

/// Fisher's z = atanh c has one peak, exponential tails, and a spread of about 1/√ν under every θ.
double Cosine::log_density_of_z(double z, double theta) const {
  const double size = std::abs(z);
  const double log_cosh = size < 1 ? std::log1p(2 * std::pow(std::sinh(size / 2), 2))
                                   : size + std::log((1 + std::exp(-2 * size)) / 2);
  return log_ratio(std::tanh(z), std::exp(-2 * log_cosh), theta) - (dimensions_ - 1) * log_cosh -
         log_total_;
}

double Cosine::tangent_density(double x, double theta) const {
  const double across = 1 / (1 + x * x);
  return std::exp(log_ratio(x * std::sqrt(across), across, theta) -
                  dimensions_ / 2 * std::log1p(x * x) - log_total_);
}

double Cosine::upper_tail(double t, double theta) const {
  if (t < noncentrality(theta)) return 1 - upper_tail(-t, -theta);
  if (t == infinity) return 0;
  const double freedom = dimensions_ - 1;
  const auto log_density = [&](double z) { return log_density_of_z(z, theta); };
  const GaussRule& rule = gauss_rule();
  double z = std::asinh(t / std::sqrt(freedom));
  double width = tail_panel / std::sqrt(2 * dimensions_);
  double total = 0;
  for (double here = log_density(z); here > log_underflow && std::exp(here) > last_term * total;) {
    const double there = log_density(z + width);
    if (here - there > steepest_fall) {
      width /= 2;
      continue;
    }
    for (int i = 0; i < panel_nodes; ++i) {
      const double node = z + width * (1 + rule.nodes[i]) / 2;
      total += width / 2 * rule.weights[i] * std::exp(log_density(node));
    }
    z += width;
    here = there;
  }
  return total;
}

}  // namespace kw::student
