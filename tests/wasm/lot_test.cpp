#include <boost/math/distributions/hypergeometric.hpp>

#include "enumeration.hpp"
#include "model/lot/inspection.hpp"
#include "model/tilt.hpp"

namespace kw::test {
namespace {

api::Table double_plan(double size) {
  return {question("hypergeometric", size, 0.02, 0.1), {{20, 40}, {0, 2}, {3, 3}}};
}

TEST_CASE("a lot's chances equal Boost's, up to a million items") {
  for (const auto& [size, ones, n] :
       {std::tuple(10U, 4U, 10U), std::tuple(50U, 0U, 9U), std::tuple(160U, 31U, 150U),
        std::tuple(5000U, 2400U, 900U), std::tuple(1000000U, 20000U, 400000U)}) {
    const Hypotheses lot = hypotheses("hypergeometric", size, 0, 1);
    CAPTURE(lot.population());
    const boost::math::hypergeometric exact(ones, n, size);
    const double theta = 1.0 * ones / size;
    const Range sums = lot.possible_sums(n, theta);
    for (const double z : {-9.0, -1.0, 0.0, 2.0, 9.0}) {
      const double sum = sums.clamp(std::round(n * theta + z * standard_deviation(exact)));
      const auto k = static_cast<unsigned>(sum);
      const double tolerance = size > 5000 ? 1e-8 : 1e-12;
      CHECK(lot.density(sum, n, theta) == near(pdf(exact, k), tolerance));
      CHECK(lot.at_most(sum, n, theta) == near(cdf(exact, k), tolerance));
      CHECK(lot.at_least(sum, n, theta) ==
            near(cdf(complement(exact, k)) + pdf(exact, k), tolerance));
      const Plan once{lot, {{1.0 * n, sum, sum}}};
      CHECK(evaluate(once, everything_at(theta)).decided[low] == near(cdf(exact, k), tolerance));
    }
  }
}

TEST_CASE("likelihood ratios are those of the chances, and monotone where a sum is impossible") {
  for (const Hypotheses& process :
       {hypotheses("hypergeometric", 40, 0, 1), hypotheses("binomial", 2, 0, 1)}) {
    constexpr double n = 30;
    constexpr double base = 0.3;
    const Count most = to_count(n * process.family->trials());
    for (const double theta : {0.0, 0.1, 0.9, 1.0}) {
      Tilt tilt(process, theta, base);
      const Tilt::Weights weights = tilt.over(n, {0, most});
      double before = -infinity;
      for (Count s = 0; s <= most; ++s) {
        const auto sum = static_cast<double>(s);
        const double chance = process.density(sum, n, theta);
        CHECK(weights.scale * weights.powers[s] * process.family->density(sum, n, base) ==
              near(chance, 1e-11));
        const double ratio = process.log_likelihood_ratio({n, sum}, theta, 0.5);
        if (chance > 0 && process.density(sum, n, 0.5) > 0) {
          CHECK(std::exp(ratio) == near(chance / process.density(sum, n, 0.5), 1e-11));
        }
        const double rising = theta > 0.5 ? ratio : -ratio;
        CHECK(rising >= before);
        before = rising;
      }
    }
  }
}

TEST_CASE(
    "a double plan on a lot has its known figures, and a run in progress draws from the rest") {
  const api::Table plan = double_plan(100);
  const api::Evaluation found = api::evaluate(plan, 0.1);
  CHECK(found.accept == near(0.199403787122, 1e-11));
  CHECK(found.asn == near(31.7220758277, 1e-11));
  CHECK(api::evaluate(plan, 0.1, Position{20, 1}).accept ==
        near(cdf(boost::math::hypergeometric(9, 20, 80), 1), 1e-12));
  CHECK_THROWS_AS(api::evaluate(plan, 0.01, Position{20, 2}), Error);
}

TEST_CASE("shares become whole items, away from each other") {
  const auto items = [](double size, double theta0, double theta1) {
    const api::Question rounded =
        api::Frame(question("hypergeometric", size, theta0, theta1)).question();
    return std::pair(std::round(rounded.theta0 * size), std::round(rounded.theta1 * size));
  };
  CHECK(items(50, 0.01, 0.05) == std::pair(0.0, 3.0));
  CHECK(items(50, 0.05, 0.03) == std::pair(3.0, 1.0));
  CHECK(items(100, 0.29, 0.55) == std::pair(29.0, 55.0));  // 28.999… and 55.000…1
}

TEST_CASE("simulated draws agree with the evaluator, in small groups and large") {
  const api::Table large{question("hypergeometric", 1000, 0.1, 0.3),
                         {{300, 800}, {55, 160}, {65, 161}}};
  for (const auto& [plan, theta] : {std::pair(double_plan(45), 0.07), std::pair(large, 0.2)}) {
    constexpr double runs = 20000;
    const api::Simulation drawn = api::simulate(plan, {theta, runs, 5});
    const api::Evaluation exact = api::evaluate(plan, theta);
    const double error = 4 * std::sqrt(0.25 / runs);
    CHECK(std::abs(drawn.accept / runs - exact.accept) < error);
    CHECK(std::abs(drawn.stopping[0] / runs - exact.stopping[0]) < error);
  }
}

TEST_CASE("the outgoing quality and the total inspection equal an enumeration") {
  for (const double size : {40.0, 150.0}) {
    const api::Table plan = double_plan(size);
    double limit = 0;
    std::vector<double> thetas;
    for (int items = 0; items <= size; ++items) thetas.push_back(items / size);
    const api::Inspection found = api::inspection(plan, thetas);
    for (std::size_t i = 0; i < thetas.size(); ++i) {
      double outgoing = 0;
      double inspected = 0;
      for (const End& end : enumerate(plan, {"binomial", 1}, thetas[i])) {
        if (end.action == low) outgoing += end.chance * (thetas[i] - end.sum / size);
        inspected += end.chance * (end.action == low ? plan.n[end.look] : size);
      }
      CHECK(found.aoq[i] == doctest::Approx(outgoing).epsilon(1e-12));
      CHECK(found.ati[i] == near(inspected, 1e-12));
      limit = std::max(limit, outgoing);
    }
    CHECK(found.aoql == near(limit, 1e-11));
  }
}

}  // namespace
}  // namespace kw::test
