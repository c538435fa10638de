#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/quadrature/tanh_sinh.hpp>

#include "design/dual/induction.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

void check_against_finer(api::Request request, double lambda0, double lambda1) {
  const api::Design shipped = api::from_multipliers(request, lambda0, lambda1);
  request.fineness = 3;
  const api::Design finer = api::from_multipliers(request, lambda0, lambda1);
  CHECK(shipped.plan.size() > 2);
  CHECK(shipped.alpha == near(finer.alpha, 1e-6));
  CHECK(shipped.beta == near(finer.beta, 1e-6));
  CHECK(shipped.asn == near(finer.asn, 1e-6));
  CHECK(shipped.worst_asn == near(finer.worst_asn, 1e-6));
  CHECK(given(shipped.lower_bound) == near(given(finer.lower_bound), 1e-6));
}

TEST_CASE("continuous plans agree with a quadrature three times finer") {
  for (const double shape : {0.5, 0.8, 1.0, 2.5, 7.0, 15.0}) {
    CAPTURE(shape);
    const double theta1 = std::exp(0.9 / std::sqrt(shape));
    api::Request request{question("gamma", shape, 1, theta1)};
    request.theta = std::pow(theta1, 0.4);
    check_against_finer(request, 60, 90);
    request.max_samples = 12;
    check_against_finer(request, 3000, 400);
  }
  api::Request far{question("gamma", 0.5, 1, 20)};
  far.theta = 3;
  check_against_finer(far, 50, 1e6);
  api::Request normal{question("normal", 2, 0, 1.5)};
  normal.theta = 0.5;
  normal.min_samples = 9;
  check_against_finer(normal, 100, 1e7);
}

TEST_CASE("a gamma plan that only rejects early equals its one-look closed form") {
  // All its kinks fall on one point, which is the hardest case for the mesh.
  for (const double shape : {0.1, 0.3, 0.5, 1.0, 1.7, 13.0}) {
    CAPTURE(shape);
    const double limit = 9;
    Plan plan{hypotheses("gamma", shape, 1, 2), {}};
    double asn = 1;
    for (int n = 1; n <= 8; ++n) {
      plan.looks.emplace_back(n, n < 8 ? -infinity : limit, limit);
      if (n < 8) asn += cdf(boost::math::gamma_distribution<>(n * shape, 1.2 / shape), limit);
    }
    const api::Evaluation found = api::evaluate(table_of(plan), 1.2);
    CHECK(found.accept ==
          near(cdf(boost::math::gamma_distribution<>(8 * shape, 1.2 / shape), limit), 3e-7));
    CHECK(found.asn == near(asn, 3e-7));
  }
}

TEST_CASE("a gamma plan of three looks equals a double integral") {
  for (const double shape : {0.5, 1.0, 2.5}) {
    CAPTURE(shape);
    const boost::math::gamma_distribution<> step(shape, 1.3 / shape);
    const api::Table plan{question("gamma", shape, 1, 2),
                          {{1, 2, 3}, {0.2, 1.1, 3.9}, {2.9, 3.4, 3.9}}};
    boost::math::quadrature::tanh_sinh<double> rule;
    const auto from_first = [&](double first) {
      const auto from_step = [&](double x) {
        return pdf(step, x) * cdf(complement(step, 3.9 - first - x));
      };
      return cdf(complement(step, 3.4 - first)) +
             rule.integrate(from_step, std::max(1.1 - first, 0.0), 3.4 - first);
    };
    const auto integrand = [&](double first) { return pdf(step, first) * from_first(first); };
    const double reject = cdf(complement(step, 2.9)) + rule.integrate(integrand, 0.2, 1.1) +
                          rule.integrate(integrand, 1.1, 2.9);
    CHECK(api::evaluate(plan, 1.3).reject == near(reject, 1e-7));
  }
}

TEST_CASE("a two-sided plan of three looks equals a double integral") {
  const auto check = [](const api::Question& data, double theta, const auto& step, double least) {
    const api::Table plan{data,
                          {{1, 2, 3}, {0.2, 0.9, 2}, {3, 4.4, 5}, {}, {1, 1.7, 2}, {1.5, 2.9, 5}}};
    boost::math::quadrature::tanh_sinh<double> rule;
    const auto within = [&](double from, Range sums) {
      return cdf(step, std::max(sums.hi - from, least)) -
             cdf(step, std::max(sums.lo - from, least));
    };
    const auto over = [&](double from, std::initializer_list<Range> stretches, const auto& value) {
      double total = 0;
      for (const Range sums : stretches) {
        const double start = std::max(sums.lo, from + least);
        if (start >= sums.hi) continue;
        const auto weighed = [&](double sum) { return pdf(step, sum - from) * value(sum); };
        total += rule.integrate(weighed, start, sums.hi);
      }
      return total;
    };
    // The stretches are cut where the integrand has a kink.
    const auto from_second = [&](double sum) { return within(sum, {2, 5}); };
    const auto from_first = [&](double sum) {
      return within(sum, {1.7, 2.9}) + over(sum, {{0.9, 1.7}, {2.9, 4.4}}, from_second);
    };
    const double accept =
        within(0, {1, 1.5}) +
        over(0, {{0.2, 0.9}, {0.9, 1}, {1.5, 1.7}, {1.7, 2.9}, {2.9, 3}}, from_first);
    CHECK(api::evaluate(plan, theta).accept == near(accept, 1e-7));
  };
  check(question("normal", 1, 1, 2, 0.4), 1.2, boost::math::normal(1.2, 1), -40);
  check(question("exponential", 0, 1, 2, 0.4), 1.2, boost::math::gamma_distribution<>(1, 1.2), 0);
}

TEST_CASE("with theta outside the hypotheses, a continuous plan attains its minimum") {
  for (const auto& data : {question("normal", 1, 1, 2), question("gamma", 1, 1, 2)}) {
    for (const double theta : {0.6, 1.0, 2.0, 2.8}) {
      CAPTURE(theta);
      api::Request request{data};
      request.theta = theta;
      request.max_samples = 15;
      const api::Design design = api::from_multipliers(request, 40, 25);
      CHECK(given(design.lower_bound) == near(design.asn, 1e-6));
    }
  }
}

TEST_CASE("a continuous minimum with gaps agrees with a finer quadrature, and no plan beats it") {
  // At these multipliers the first looks go on, reject, and go on again further out.
  for (const auto& [data, theta, lambda0, lambda1] :
       {std::tuple(question("normal", 1, 0, 0.5), -0.3, 12.1, 65.6),
        std::tuple(question("exponential", 0, 1, 1.7), 0.6, 3.2, 3.4)}) {
    api::Request request{data};
    request.theta = theta;
    request.max_samples = 40;
    Problem problem = api::checked_problem(api::Frame(request), request);
    const Multipliers multipliers{{{given(problem.theta), 1}}, {lambda0, lambda1}};
    const double minimum = induct(problem, multipliers).minimum;
    problem.fineness = 3;
    CHECK(minimum == near(induct(problem, multipliers).minimum, 1e-6));
    for (const double scale : {0.9, 0.97, 1.0, 1.03, 1.1}) {
      const api::Design other = api::from_multipliers(request, scale * lambda0, lambda1);
      CHECK(other.asn + lambda0 * other.alpha + lambda1 * other.beta >= minimum * (1 - 1e-7));
    }
  }
}

TEST_CASE("the unbiased estimate of a two-look continuous plan is the conditional mean") {
  // A normal plan: the first sum given the second is a truncated normal, whose mean is known.
  const api::Table normal{question("normal", 1, 0, 1), {{1, 2}, {-0.4, 1}, {1.5, 1}}};
  for (const double sum : {-3.0, 0.2, 2.5, 9.0}) {
    const auto density = [&](double x) { return std::exp(-(x - sum / 2) * (x - sum / 2)); };
    boost::math::quadrature::tanh_sinh<double> rule;
    const double mean = rule.integrate([&](double x) { return x * density(x); }, -0.4, 1.5) /
                        rule.integrate(density, -0.4, 1.5);
    CHECK(given(api::infer(normal, {2, sum}).unbiased) == near(mean, 1e-6));
  }
  // An exponential plan: there it is uniform.
  const api::Table lifetimes{question("exponential", 0, 1, 2), {{1, 2}, {0.3, 2.5}, {3, 2.5}}};
  CHECK(given(api::infer(lifetimes, {2, 2}).unbiased) == near((0.3 + 2) / 2, 1e-9));
  CHECK(given(api::infer(lifetimes, {2, 500}).unbiased) == near((0.3 + 3) / 2, 1e-9));
}

}  // namespace
}  // namespace kw::test
