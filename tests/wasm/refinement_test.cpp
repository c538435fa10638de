#include "design/dual/induction.hpp"
#include "design/search/moves.hpp"
#include "plan/reach.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

TEST_CASE("a boundary move has exactly the effect predicted") {
  Random random(6);
  std::size_t checked = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const Reference family = random_family(random);
    Problem problem{hypotheses(family.name, family.parameter, 0.2, 0.6),
                    {2, static_cast<double>(whole(random, 1, 2)), 15}};
    const Plan plan =
        induct(problem, {between(random, 30, 200), between(random, 30, 200), 0.4}).plan;
    const api::Design before = api::assess(plan);
    for (const Move& move : boundary_moves(plan, {{0.4, 1}}, 1e-20)) {
      Plan moved = plan;
      apply(move, moved);
      const auto same = [](double value) { return doctest::Approx(value).epsilon(1e-11); };
      CHECK(api::evaluate(moved, 0.2).reject - before.alpha == same(move.alpha));
      CHECK(api::evaluate(moved, 0.6).accept - before.beta == same(move.beta));
      CHECK(api::evaluate(moved, 0.4).asn - api::evaluate(plan, 0.4).asn == same(move.cost));
      ++checked;
    }
  }
  CHECK(checked > 200);
}

TEST_CASE("tidying keeps every decision, and stops as soon as one is certain") {
  // At most 1 success in 4 accepts: the second success rejects, and so does nothing else.
  Plan plan{hypotheses("binomial", 1, 0.1, 0.5),
            {{1, -5, 9}, {2, -5, 9}, {3, -5, 9}, {4, 1, 2}, {5, 1, 2}}};
  const double reject = api::evaluate(plan, 0.3).reject;
  tidy(plan);
  const std::vector<std::pair<double, double>> expected{
      {-infinity, infinity}, {-infinity, 2}, {0, 2}, {1, 2}};
  REQUIRE(plan.looks.size() == expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    CHECK(plan.looks[i].low == expected[i].first);
    CHECK(plan.looks[i].high == expected[i].second);
  }
  CHECK(api::evaluate(plan, 0.3).reject == near(reject, 1e-14));
}

TEST_CASE("no plan of four Bernoulli looks beats the bound, or the plan designed") {
  const Hypotheses data = hypotheses("binomial", 1, 0.1, 0.7);
  const Risks limits{0.1, 0.15};
  api::Request request{data};
  request.max_samples = 4;
  const api::Design design = api::design(request, limits);

  std::vector<Plan> plans{{data, {}}};
  for (int n = 1; n <= 4; ++n) {
    std::vector<Plan> longer;
    for (const Plan& plan : plans) {
      for (int low = -1; low <= n; ++low) {
        for (int high = low + 1; high <= (n < 4 ? n + 1 : low + 1); ++high) {
          longer.push_back(plan);
          longer.back().looks.push_back({1.0 * n, 1.0 * low, 1.0 * high});
        }
      }
    }
    plans = longer;
  }
  double least = infinity;
  for (const Plan& plan : plans) {
    if (api::evaluate(plan, 0.1).reject > limits.alpha ||
        api::evaluate(plan, 0.7).accept > limits.beta)
      continue;
    least = std::min(least, api::assess(plan).worst_asn);
  }
  CHECK(design.lower_bound <= least);
  CHECK(design.worst_asn == near(least, 1e-9));
}

}  // namespace
}  // namespace kw::test
