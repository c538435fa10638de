// Each path of the design on continuous data, on problems that are small enough for the sanitizers.
#include "support.hpp"

namespace kw::test {
namespace {

/// The plan keeps its limits, and its objective is within this share of the bound.
api::Design sound_design(const api::Request& request, api::UserRisks limits, double gap) {
  api::Design design = api::design(request, limits);
  CHECK(design.alpha <= limits.alpha);
  CHECK(std::max(design.beta, design.beta2.value_or(0)) <= limits.beta);
  CHECK(given(design.objective) >= given(design.lower_bound));
  CHECK(given(design.objective) <= given(design.lower_bound) * (1 + gap));
  return design;
}

TEST_CASE("with one large risk the worst case leaves the hypotheses, and a mixture follows it") {
  api::Request request{question("normal", 1, 0, 1)};
  request.max_samples = 12;
  const api::Design design = sound_design(request, {0.6, 0.05}, 3e-4);
  CHECK(given(design.worst_theta) < 0);
}

TEST_CASE("a two-sided plan of measurements is symmetrical, and meets its bound") {
  const api::Design design = sound_design({question("normal", 1, 0, 1.2, -1.2)}, {0.05, 0.1}, 3e-4);
  CHECK(design.plan.low[2] == near(-design.plan.high[2], 1e-4));
  CHECK(given(design.beta2) == near(design.beta, 1e-5));
}

TEST_CASE("three looks at measurements come where the best real-valued sizes do") {
  // The sum of the two z values makes the fixed size 10,000.
  api::Request request{question("normal", 1, 0, 0.03241515550084655)};
  request.looks = 3;
  const api::Design design = sound_design(request, {0.025, 0.1}, 2e-5);
  CHECK(given(design.objective) == near(8159.8, 1e-5));
  REQUIRE(design.plan.size() == 3);
  CHECK(design.plan.n[0] == near(5110, 0.01));
  CHECK(design.plan.n[2] == near(12000, 0.01));
}

TEST_CASE("a life test with a cap on time equals the best Poisson plan on short ticks") {
  api::Request request{question("time-on-test", 0, 2, 1)};
  request.max_time = 9.74;
  const api::Design design = sound_design(request, {0.2231, 0.225}, 2e-5);
  CHECK(given(design.objective) == near(4.658, 1e-3));
  CHECK(given(design.max_time) <= 9.74);
}

TEST_CASE("stops for futility alone leave every early look without an upper limit") {
  api::Request request{question("exponential", 0, 1, 2.5)};
  request.looks_at = {4, 8, 14};
  request.early_stop = api::EarlyStop::accept;
  const api::Design design = sound_design(request, {0.05, 0.1}, 2e-5);
  CHECK(design.plan.high[0] == infinity);
  CHECK(design.plan.high[1] == infinity);
}

}  // namespace
}  // namespace kw::test
