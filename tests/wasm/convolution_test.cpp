// The fast tails and convolutions of continuous data, against Boost's functions and quadrature.
#include "model/convolution.hpp"

#include <boost/math/quadrature/tanh_sinh.hpp>

#include "model/distant_convolution.hpp"
#include "model/gamma_tails.hpp"
#include "numeric/roots.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

/// ∫ function(s) density(y − s) ds over `range`, for steps y − s of at least `least`.
double convolve(const Function& function, const Function& density, Range range, double y,
                double least) {
  static boost::math::quadrature::tanh_sinh<double> rule;
  // Over the step, so that the density's singular end is at 0, where doubles are dense.
  const double from = std::max(y - range.hi, least);
  if (from >= y - range.lo) return 0;
  const auto integrand = [&](double x) { return function(y - from - x) * density(from + x); };
  return rule.integrate(integrand, 0.0, y - range.lo - from, 1e-11);
}

std::vector<double> values_on(const Mesh& mesh, const Function& function) {
  std::vector<double> values(mesh.nodes.size());
  std::transform(mesh.nodes.begin(), mesh.nodes.end(), values.begin(), function);
  return values;
}

TEST_CASE("tabulated gamma tails equal Boost's to eleven digits") {
  for (const double order : {1e-4, 0.1, 0.7, 2.0, 3.3, 8.5, GammaTails::largest_order}) {
    CAPTURE(order);
    GammaTails tails(order);
    double worst = 0;
    for (int step = -2700; step <= 930; ++step) {
      const double x = std::exp2(step / 100.0);
      worst = std::max({worst, std::abs(tails.lower(x) / boost::math::gamma_p(order, x) - 1),
                        std::abs(tails.upper(x) / boost::math::gamma_q(order, x) - 1)});
    }
    CHECK(worst < 1e-11);
    CHECK(tails.lower(0) == 0);
    CHECK(tails.upper(0) == 1);
    CHECK(tails.lower(1e9) == 1);
    CHECK(tails.upper(1e9) == 0);
  }
}

TEST_CASE("every convolution equals an adaptive quadrature, on even meshes and on graded ones") {
  constexpr double theta = 1.3;
  for (const double shape : {0.1, 0.7, 1.0, 2.0, 2.5, 7.0, 11.5, 12.0, 40.0, infinity}) {
    CAPTURE(shape);
    const bool normal = std::isinf(shape);
    const auto data = question(normal ? "normal" : "gamma", normal ? 1 : shape, 1, 2).model->family;
    const ContinuousFamily& family = continuous(*data);
    const double scale = theta / shape;
    const auto density = [&](double x) {
      return normal ? std::exp(-(x - theta) * (x - theta) / 2) / std::sqrt(2 * std::numbers::pi)
                    : std::pow(x / scale, shape - 1) * std::exp(-x / scale) /
                          (scale * std::tgamma(shape));
    };
    const double panel = widest_panel(family, theta, 1, 0);
    const auto function = [&](double s) { return 2 + std::sin(0.4 * s / panel); };
    const Range range{panel, 13.3 * panel};
    const auto convolution =
        make_convolution(family, theta, 1, family.likely_sums({theta, theta}, 1, 1e-30));

    // Narrow panels before the run of even ones, near it and far from it, and after it.
    for (const std::vector<Kink>& kinks : std::vector<std::vector<Kink>>{
             {}, {{range.lo, 0.7}}, {{3.1 * panel, 0.7}, {range.hi, 1.4, false}}}) {
      Mesh mesh;
      mesh.lay(range, {panel, 1}, kinks);
      convolution->load(mesh, values_on(mesh, function));
      double worst = 0;
      for (int step = 0; step < 70; ++step) {
        const double y = 0.31 * step * panel;
        const double exact = convolve(function, density, range, y, normal ? -12 : 0);
        worst = std::max(worst, std::abs(convolution->at(y) - exact));
      }
      // The smallest shape is nearly a spike, so it does not average out the error of a panel's
      // polynomial. Step 10 falls on the edge of a panel, within rounding.
      CHECK(worst < (shape < 0.5 ? 1e-6 : 1e-7));
    }
  }
}

TEST_CASE("the distant part of a gamma convolution is the integral over the panels that it names") {
  const auto function = [](double s) { return 2 + std::sin(s / 5); };
  Mesh mesh;
  const std::array kinks{Kink{0, 0.7}};
  mesh.lay({0, 25}, {2, 1}, kinks);
  for (const double order : {0.1, 0.7, 3.0, 5.5}) {
    CAPTURE(order);
    DistantConvolution distant(order, 1, 100);
    distant.load(mesh, values_on(mesh, function));
    const auto kernel = [&](double x) { return std::pow(x, order - 1) * std::exp(-x); };
    for (const double y : {7.0, 12.3, 24.9, 25.1, 31.0}) {
      CAPTURE(y);
      const DistantConvolution::Part part = distant.at(y);
      REQUIRE(part.first == 0);
      REQUIRE(part.end > 0);
      const Range covered{0, mesh.panels[part.end - 1].hi};
      CHECK(part.value == near(convolve(function, kernel, covered, y, 0), 2e-7));
    }
    CHECK(distant.at(1).end == 0);
    CHECK(distant.at(1e3).end == 0);
  }
}

}  // namespace
}  // namespace kw::test
