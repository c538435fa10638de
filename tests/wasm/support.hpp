#pragma once

#include <doctest/doctest.h>

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/negative_binomial.hpp>
#include <boost/math/distributions/poisson.hpp>
#include <map>

#include "api/designs.hpp"
#include "api/estimates.hpp"
#include "api/run.hpp"

namespace kw::test {

/// Within a relative distance, with no absolute allowance.
inline doctest::Approx near(double expected, double relative) {
  return doctest::Approx(expected).epsilon(relative).scale(1e-300);
}

/// A figure that must be there: without it, the test case fails.
inline double given(std::optional<double> figure) {
  REQUIRE(figure.has_value());
  return figure.value_or(0);
}

/// `parameter` is the family's own field, if it has one.
inline api::Question question(const std::string& name, double parameter, double theta0,
                              double theta1, std::optional<double> theta2 = {}) {
  const std::map<std::string, std::string> own{
      {"binomial", "trials"}, {"negative-binomial", "dispersion"}, {"normal", "sd"},
      {"gamma", "shape"},     {"hypergeometric", "lotSize"},       {"two-groups", "allocation"}};
  const auto field = [&](const std::string& key) {
    return own.contains(name) && own.at(name) == key ? std::optional(parameter) : std::nullopt;
  };
  return {{theta0, theta1, theta2}, api::make_model(name, {field})};
}

inline Hypotheses hypotheses(const std::string& name, double parameter, double theta0,
                             double theta1) {
  return {*question(name, parameter, theta0, theta1).model, theta0, theta1};
}

/// One of the solver's plans as the API takes it, if its units are the user's.
inline api::Table table_of(const Plan& plan) {
  api::Question asked{{plan.theta0, plan.theta1}, std::make_shared<api::Model>(plan)};
  if (plan.theta_middle) asked = {{*plan.theta_middle, plan.theta1, plan.theta0}, asked.model};
  return {asked, api::columns_out(api::Frame(asked), plan.looks), plan.open};
}

inline double between(Random& random, double least, double most) {
  return least + (most - least) * random.uniform();
}

inline int whole(Random& random, int least, int most) {
  return least + static_cast<int>(random() % (most - least + 1));
}

/// A count family by way of Boost's distributions, which share nothing with the solver's tables.
struct Reference {
  std::string name;
  double parameter;

  /// The masses of one observation, up to where they fall below 1e-25.
  [[nodiscard]] std::vector<double> masses(double theta) const {
    std::vector<double> found;
    for (int x = 0; name != "binomial" || x <= parameter; ++x) {
      found.push_back(mass(x, theta));
      if (name != "binomial" && x > theta && found.back() < 1e-25) break;
    }
    return found;
  }

  [[nodiscard]] double mass(int x, double theta) const {
    if (name == "binomial") return pdf(boost::math::binomial(parameter, theta), x);
    if (name == "poisson") return pdf(boost::math::poisson(theta), x);
    return pdf(boost::math::negative_binomial(parameter, parameter / (parameter + theta)), x);
  }
};

inline Reference random_family(Random& random) {
  const int kind = whole(random, 0, 3);
  if (kind < 2) return {"binomial", kind == 0 ? 1.0 : whole(random, 2, 4)};
  return kind == 2 ? Reference{"poisson", 0}
                   : Reference{"negative-binomial", between(random, 0.7, 5)};
}

}  // namespace kw::test
