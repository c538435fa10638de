// Every method through the C++ API, so that the sanitizers see all of it.
#include <numeric>

#include "error.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

std::vector<api::Question> families() {
  return {question("bernoulli", 0, 0.6, 0.3), question("binomial", 20, 0.995, 0.9999),
          question("poisson", 0, 1, 2),       question("negative-binomial", 0.7, 4, 1),
          question("normal", 4, 500, 503),    question("gamma", 2, 9, 4)};
}

TEST_CASE("every method keeps both limits and the lower bound, in every family") {
  const api::UserRisks limits{0.05, 0.1};
  for (const api::Question& data : families()) {
    CAPTURE(data.theta0);
    const double bound = given(api::design({data}, limits).lower_bound);
    for (const Method method :
         {Method::kiefer_weiss, Method::sprt, Method::two_sprt, Method::fixed}) {
      const api::Design design = api::design({data}, limits, method);
      CHECK(api::evaluate(design.plan, data.theta0).reject <= limits.alpha);
      CHECK(api::evaluate(design.plan, data.theta1).accept <= limits.beta);
      CHECK(design.worst_asn >= bound);
    }
  }
}

TEST_CASE(
    "simulated runs get the same verdict from decide, and an interval around their estimate") {
  for (const api::Question& data : families()) {
    CAPTURE(data.theta0);
    const api::Table plan = api::design({data}, {0.05, 0.1}, Method::sprt, Fit::closest).plan;
    const double theta = (data.theta0 + data.theta1) / 2;
    for (const api::Simulation::Path& path : api::simulate(plan, {theta, 4, 7, 0, 4}).paths) {
      const std::vector<double>& sums = path.sums;
      std::vector<double> observations(sums.size());
      std::adjacent_difference(sums.begin(), sums.end(), observations.begin());
      const api::Verdict verdict = api::decide(plan, observations);
      CHECK(verdict.status == path.status);
      CHECK(verdict.n == sums.size());
      const api::Inference inference = api::infer(plan, {verdict.n, verdict.sum});
      CHECK(inference.interval.holds(inference.median_unbiased));
    }
  }
}

TEST_CASE("a refusal names its field and what is allowed") {
  CHECK_THROWS_WITH_AS(question("binomial", 2.5, 0.1, 0.2),
                       "trials must be a whole number from 1 to 1,000,000,000, but is 2.5.", Error);
  CHECK_THROWS_WITH_AS(api::design({question("bernoulli", 0, 0.1, 1.2)}, {0.05, 0.05}),
                       "theta1 must be a probability from 0 to 1, but is 1.2.", Error);
  CHECK_THROWS_WITH_AS(api::assess({question("poisson", 0, 1, 2), {{5, 5}, {0, 2}, {4, 3}}}),
                       "n[1] must be greater than the size before it (5), but is 5.", Error);
}

TEST_CASE("an option that cannot be used is refused at its field, with the other's name") {
  struct Case {
    api::Request request;
    Method method;
    std::string field;
    std::string other;
  };
  const api::Question coin = question("bernoulli", 0, 0.5, 0.75);
  const api::Question life = question("time-on-test", 0, 2, 1);
  const auto with = [](const api::Question& data, auto api::Options::*option, auto value) {
    api::Request request{data};
    request.*option = value;
    return request;
  };
  const std::vector<double> sizes{20, 40};
  api::Request both = with(coin, &api::Options::looks_at, sizes);
  both.max_samples = 40;
  api::Request endless{coin};
  endless.early_stop = api::EarlyStop::accept;
  for (const Case& each : std::vector<Case>{
           {{life}, Method::two_sprt, "method", "family"},
           {{question("bernoulli", 0, 0, 0.1)}, Method::two_sprt, "method", "theta0"},
           {{question("bernoulli", 0, 0.5, 0.75, 0.25)}, Method::two_sprt, "method", "theta2"},
           {{question("hypergeometric", 50, 0.5, 0.7, 0.3)}, Method::fixed, "theta2", "family"},
           {with(coin, &api::Options::looks, 2), Method::sprt, "looks", "method"},
           {with(coin, &api::Options::looks_at, sizes), Method::fixed, "looksAt", "method"},
           {with(coin, &api::Options::max_time, 9), Method::sprt, "maxTime", "family"},
           {with(life, &api::Options::group_size, 2), Method::sprt, "groupSize", "family"},
           {both, Method::kiefer_weiss, "maxSamples", "looksAt"},
           {endless, Method::sprt, "maxSamples", "earlyStop"}}) {
    CAPTURE(each.field);
    try {
      api::design(each.request, {0.05, 0.1}, each.method);
      FAIL("no refusal");
    } catch (const Error& error) {
      CHECK(error.fault == Fault::invalid);
      CHECK(error.field == each.field);
      CHECK(error.reason.other == each.other);
    }
  }
}

}  // namespace
}  // namespace kw::test
