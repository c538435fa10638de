// The small numerical tools, each against a formula or a plain loop.
#include <doctest/doctest.h>

#include "numeric/broyden.hpp"
#include "numeric/interpolant.hpp"
#include "numeric/mesh.hpp"
#include "numeric/power.hpp"
#include "numeric/random.hpp"
#include "numeric/roots.hpp"
#include "numeric/row.hpp"

namespace kw::test {
namespace {

TEST_CASE("a power equals pow to ten digits, inside its tables and beyond them") {
  for (const double exponent : {-0.999, -0.3, 0.0, 0.5, 1.0, 4.25, 7.0, 11.0}) {
    CAPTURE(exponent);
    const Power power(exponent);
    double worst = 0;
    for (int octave = -34; octave <= 16; ++octave) {
      // These hit the ends of the table's parts, where the remainder is largest.
      for (int step = 0; step < 128; ++step) {
        const double x = std::ldexp(1 + step / 128.0, octave);
        for (const double each : {x, std::nextafter(x, 0.0)}) {
          worst = std::max(worst, std::abs(power(each) / std::pow(each, exponent) - 1));
        }
      }
    }
    CHECK(worst < 1e-10);
    CHECK(power(0) == std::pow(0.0, exponent));
  }
}

TEST_CASE("an interpolant is exact for a polynomial, and within Chebyshev's bound for exp") {
  const auto quintic = [](double t) { return 3 - t + 2 * t * t * t - 0.5 * std::pow(t, 5); };
  const auto exact = Interpolant<6>::of(quintic);
  const auto close = Interpolant<10>::of([](double t) { return std::exp(t); });
  const double bound = std::numbers::e / (512 * std::tgamma(11));
  for (int step = -20; step <= 20; ++step) {
    const double t = step / 20.0;
    CHECK(std::abs(exact(t) - quintic(t)) < 1e-13);
    CHECK(std::abs(close(t) - std::exp(t)) < bound);
  }
}

TEST_CASE("a row's correlation equals the plain double loop, whatever its buffer held before") {
  Random random(1);
  const auto whole = [&](Count least, Count most) {
    return least + static_cast<Count>(random() % (most - least + 1));
  };
  Row source;
  Row row;
  source.set(0, 1);
  for (int trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    if (trial % 3 == 0) {
      source.fill({whole(-20, 5), whole(0, 40)}, 0);
      for (Count s = source.cells().lo; s <= source.cells().hi; ++s) source[s] = random.uniform();
    }
    if (trial % 2 == 0) source.keep({whole(-20, 10), whole(0, 40)});
    std::vector<double> taps(whole(0, 40));
    for (double& tap : taps) tap = random.uniform();
    const Count shift = whole(-40, 20);
    const Cells cells{whole(-30, 10), whole(0, 50)};
    const double base = random.uniform();
    row.correlate(source, taps, shift, cells, base);

    REQUIRE(row.size() == cells.size());
    double worst = 0;
    for (Count s = cells.lo; s <= cells.hi; ++s) {
      double sum = base;
      for (std::size_t i = 0; i < taps.size(); ++i) {
        const Count from = s + shift + static_cast<Count>(i);
        if (source.cells().lo <= from && from <= source.cells().hi) sum += taps[i] * source[from];
      }
      worst = std::max(worst, std::abs(row[s] / sum - 1));
    }
    CHECK(worst < 1e-14);
    std::swap(source, row);
  }
}

TEST_CASE("a mesh integrates a fractional power on either side of its kink") {
  for (const double order : {0.1, 0.7, 1.5, 2.0}) {
    for (const bool rightward : {true, false}) {
      CAPTURE(order);
      const std::array kinks{Kink{3, order, rightward}};
      Mesh mesh;
      mesh.lay({0, 10}, {2, 1}, kinks);
      double total = 0;
      for (std::size_t i = 0; i < mesh.nodes.size(); ++i) {
        const double beyond = rightward ? mesh.nodes[i] - 3 : 3 - mesh.nodes[i];
        total += mesh.weights[i] * std::pow(std::max(beyond, 0.0), order);
      }
      const double exact = std::pow(rightward ? 7 : 3, order + 1) / (order + 1);
      CHECK(total == doctest::Approx(exact).epsilon(1e-8));
    }
  }
}

TEST_CASE("a search for a root says whether it found one, ran out, or had none") {
  const auto cube = [](double x) { return 2 - x * x * x; };
  const Root root = falling_root(cube, 0, 0.1, {-5, 5}, {.width = 1e-12});
  CHECK(root.found());
  CHECK(std::abs(root.lo - std::cbrt(2)) < 1e-12);

  const auto jump = [](double x) { return x < 1 ? 1.0 : -1.0; };
  const Root spent = falling_root(jump, 0, 0.7, {-5, 5}, {.width = 1e-12, .budget = 4});
  CHECK(spent.status == Root::Status::budget_spent);
  CHECK(spent.holds(1));

  const Root missing = falling_root(cube, 0, 0.1, {-5, 1}, {.width = 1e-12});
  CHECK(missing.status == Root::Status::missing);
  CHECK(missing.lo == 1);
}

TEST_CASE("a search for a minimum says whether its budget sufficed") {
  const auto valley = [](double x) { return std::exp(x) - 2 * x; };
  const Minimum least = minimise(valley, {-3, 3}, 40);
  CHECK(least.found);
  CHECK(std::abs(least.at - std::numbers::ln2) < 1e-3);
  CHECK(!minimise(valley, {-3, 3}, 3).found);
}

TEST_CASE("a scan finds a positive stretch that lies between two of its samples") {
  const auto bump = [](double x) { return 0.01 - (x - 2.4) * (x - 2.4); };
  const std::vector<Range> found = positive_stretches(bump, {0, 5}, {}, 1, {.width = 1e-12});
  REQUIRE(found.size() == 1);
  CHECK(std::abs(found[0].lo - 2.3) < 1e-10);
  CHECK(std::abs(found[0].hi - 2.5) < 1e-10);
}

TEST_CASE("Broyden's method solves two equations, and says when they have no solution") {
  using Vector = Jacobian::Vector;
  const auto circle_and_line = [](double height) {
    const auto residuals = [height](const Vector& x) {
      return Vector{x[0] * x[0] + x[1] * x[1] - 25, x[1] - height};
    };
    return broyden({residuals, {1e-9, 1e-9}, {{0, 10}, {0, 10}}}, {1, 1}, {}, 60);
  };
  const BroydenResult crossing = circle_and_line(3);
  CHECK(crossing.solved);
  CHECK(std::abs(crossing.x[0] - 4) < 1e-8);
  CHECK(!circle_and_line(6).solved);
}

}  // namespace
}  // namespace kw::test
