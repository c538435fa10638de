#include <array>

#include "design/dual/induction.hpp"
#include "design/dual/plain_recursion.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

struct Small {
  Reference family;
  api::Request request;
  double lambda0;
  double lambda1;
};

/// The least Lagrangian by the paper's own recursion over whole sequences of observations. It does
/// not even assume that their sum is sufficient.
class PathTree {
 public:
  explicit PathTree(const Small& small) : small_(small) {
    const api::Request& r = small.request;
    const Term extra = r.extra.empty() ? Term{r.theta0, 0} : r.extra[0];
    weight_ = extra.weight;
    const std::array thetas{r.theta0, r.theta1, r.theta.value_or(0), extra.theta};
    const std::size_t count =
        small.family.masses(*std::max_element(thetas.begin(), thetas.end())).size();
    masses_.resize(count);
    for (std::size_t x = 0; x < count; ++x) {
      for (std::size_t k = 0; k < 4; ++k)
        masses_[x][k] = small.family.mass(static_cast<int>(x), thetas[k]);
    }
  }

  [[nodiscard]] double value(int n, std::array<double, 4> chances) const {
    const api::Request& r = small_.request;
    const double stop = std::min(small_.lambda0 * chances[0], small_.lambda1 * chances[1]);
    const auto first = static_cast<int>(r.min_samples.value_or(1));
    const bool looks = n >= first && (n - first) % static_cast<int>(r.group_size.value_or(1)) == 0;
    if (n == r.max_samples || *std::max_element(chances.begin(), chances.end()) < 1e-22)
      return stop;
    double continuing = chances[2] + weight_ * chances[3];
    for (const auto& mass : masses_) {
      continuing += value(n + 1, {chances[0] * mass[0], chances[1] * mass[1], chances[2] * mass[2],
                                  chances[3] * mass[3]});
    }
    return looks ? std::min(stop, continuing) : continuing;
  }

 private:
  const Small& small_;
  double weight_;
  std::vector<std::array<double, 4>> masses_;
};

Small random_small(Random& random) {
  const Reference family = random_family(random);
  const double theta0 = between(random, 0.05, 0.6);
  const double theta1 = theta0 + between(random, 0.05, 0.35);
  api::Request request{question(family.name, family.parameter, theta0, theta1)};
  request.theta =
      whole(random, 0, 1) == 0 ? between(random, theta0, theta1) : between(random, 0.02, 0.98);
  if (whole(random, 0, 3) == 0)
    request.extra = {{between(random, 0.02, 0.98), between(random, 0.01, 1)}};
  request.max_samples = family.name != "binomial" ? 3
                        : family.parameter == 1   ? whole(random, 4, 12)
                                                  : whole(random, 2, 6);
  request.min_samples = whole(random, 0, 3) == 0 ? 2 : 1;
  request.group_size = whole(random, 0, 3) == 0 ? 2 : 1;
  if (whole(random, 0, 1) == 0) std::swap(request.theta0, request.theta1);
  return {family, request, std::exp(between(random, 1, 7)), std::exp(between(random, 1, 7))};
}

double lagrangian(const api::Design& design, double cost) {
  return cost + given(design.lambda0) * design.alpha + given(design.lambda1) * design.beta;
}

TEST_CASE("the induction's minimum, and its plan, equal an enumeration of every path") {
  Random random(3);
  int with_cut = 0;
  for (int trial = 0; trial < 500; ++trial) {
    CAPTURE(trial);
    const Small small = random_small(random);
    const double least = PathTree(small).value(0, {1, 1, 1, 1});
    const api::Design design = api::from_multipliers(small.request, small.lambda0, small.lambda1);
    CHECK(lagrangian(design, given(design.lower_bound)) == near(least, 1e-11));
    CHECK(lagrangian(design, given(design.objective)) == near(least, 1e-11));
    with_cut += design.plan.cut.empty() ? 0 : 1;
  }
  CHECK(with_cut > 0);
}

TEST_CASE("both inductions on counts equal the paper's plain recursion") {
  Random random(5);
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    const int trials = whole(random, 1, 3);
    std::vector<double> choices{1};
    for (int x = 1; x <= trials; ++x) choices.push_back(choices.back() * (trials - x + 1) / x);
    const auto member = [&](double p) {
      return plain::Member{std::pow(1 - p, trials), p / (1 - p)};
    };
    const double theta0 = between(random, 0.2, 0.5);
    const double theta1 = theta0 + between(random, 0.1, 0.25);
    // A θ between the hypotheses takes induct_counts, and one outside them induct_masked.
    const double theta = trial % 2 == 0 ? between(random, theta0, theta1) : theta0 - 0.05;
    const std::array lambda{between(random, 50, 2000), between(random, 50, 2000)};
    const int horizon = whole(random, 20, 70);
    api::Request request{question("binomial", trials, theta0, theta1)};
    request.theta = theta;
    request.max_samples = horizon;
    const api::Design design = api::from_multipliers(request, lambda[0], lambda[1]);
    CHECK(lagrangian(design, given(design.lower_bound)) ==
          near(plain::least_lagrangian(choices, member(theta0), member(theta1), member(theta),
                                       lambda, horizon),
               1e-10));
  }
}

TEST_CASE("backward and forward passes agree on the Lagrangian of long plans") {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    const Reference family = random_family(random);
    const double theta0 = between(random, 0.1, 0.6);
    const double theta1 = theta0 + between(random, 0.15, 0.3);
    const Problem problem{hypotheses(family.name, family.parameter, theta0, theta1)};
    const PerDecision lambda{std::exp(between(random, 3, 26)), std::exp(between(random, 3, 26))};
    const double theta = theta0 + between(random, 0.2, 0.8) * (theta1 - theta0);
    const Induction induction = induct(problem, {{{theta, 1}}, lambda}, true);
    const api::Table plan = table_of(induction.plan);
    const double forward = api::evaluate(plan, theta).asn +
                           lambda[low] * api::evaluate(plan, theta0).reject +
                           lambda[high] * api::evaluate(plan, theta1).accept;
    CHECK(induction.minimum == near(forward, 1e-11));
  }
}

}  // namespace
}  // namespace kw::test
