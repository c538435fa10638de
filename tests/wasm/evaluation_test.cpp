#include "enumeration.hpp"
#include "plan/attainable.hpp"
#include "plan/worst_case.hpp"

namespace kw::test {
namespace {

TEST_CASE("the evaluator equals an enumeration of every path") {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    const auto [family, plan] = random_plan(random);
    const double theta = plan.model->nearest(trial % 20 == 0 ? 0 : between(random, 0.05, 0.9));
    PerDecision decided{};
    double undecided = 0;
    std::vector<double> stopping(plan.size());
    std::vector<double> accepting(plan.size());
    for (const End& end : enumerate(plan, family, theta)) {
      (end.action == continuing ? undecided : decided[end.action]) += end.chance;
      stopping[end.look] += end.chance;
      if (end.action == (plan.theta2 ? middle : low)) accepting[end.look] += end.chance;
    }
    const double accept = decided[plan.theta2 ? middle : low];
    const double reject = decided[high] + (plan.theta2 ? decided[low] : 0);

    const api::Evaluation found = api::evaluate(plan, theta);
    const api::Profile profile = api::profile(plan, theta);
    const auto same = [](double value) { return doctest::Approx(value).epsilon(1e-12); };
    CHECK(found.accept == same(accept));
    CHECK(found.reject == same(reject));
    CHECK(found.reject_high.value_or(found.reject) == same(decided[high]));
    CHECK(found.undecided == same(undecided));
    double mean = 0;
    double square = 0;
    for (std::size_t i = 0; i < plan.size(); ++i) {
      CHECK(found.stopping[i] == same(stopping[i]));
      CHECK(profile.accept[i] == same(accepting[i]));
      mean += stopping[i] * plan.n[i];
      square += stopping[i] * plan.n[i] * plan.n[i];
    }
    CHECK(found.asn == same(mean));
    CHECK(found.sd * found.sd == doctest::Approx(square - mean * mean).epsilon(1e-10));

    const api::Curves curves = api::curves(plan, {0.01, theta, theta});
    CHECK(curves.accept[2] == same(accept));
    CHECK(curves.reject[2] == same(reject));
    CHECK(curves.asn[2] == same(mean));
  }
}

TEST_CASE("the worst case is the highest point of the whole ASN curve") {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(trial);
    const auto [family, plan] = random_plan(random);
    const int steps = plan.model->finite() ? static_cast<int>(plan.model->population()) : 400;
    const bool bounded = plan.model->family->support().hi < infinity;
    std::vector<double> thetas;
    for (int i = 0; i <= steps; ++i) {
      thetas.push_back(bounded ? 1.0 * i / steps : std::expm1(i / 100.0));
    }
    const std::vector<double> asn = api::curves(plan, thetas).asn;
    const api::Design design = api::assess(plan);
    CHECK(design.worst_asn >= *std::max_element(asn.begin(), asn.end()) - 1e-9);
    if (design.worst_theta)
      CHECK(api::evaluate(plan, *design.worst_theta).asn == near(design.worst_asn, 1e-9));
  }
}

TEST_CASE("tidying keeps every chance, lengthens no run, and adds no stop that is forbidden") {
  Random random(3);
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    const api::Table table = random_plan(random).second;
    const api::Frame frame(table);
    const Plan plan{frame.inner(), api::looks_in(frame, table)};
    const StoppingConstraints constraints{
        api::early_decisions(frame, static_cast<api::EarlyStop>(trial % 3)),
        static_cast<std::size_t>(trial % 2)};
    Plan tidied = plan;
    tidy(tidied, constraints);
    if (constraints.settled > 0) CHECK(tidied.looks[0] == plan.looks[0]);

    // Through the table and back, so that the shapes that it holds are checked too.
    const api::Table shown = table_of(tidied);
    api::check_columns(shown, shown);
    tidied.looks = api::looks_in(frame, shown);
    Query query = everything_at(0.4);
    query.by_decision = true;
    const Outcome before = evaluate(plan, query);
    const Outcome after = evaluate(tidied, query);
    CHECK(after.asn <= before.asn + 1e-12);
    for (const Action decision : {low, high, middle}) {
      CHECK(after.decided[decision] == doctest::Approx(before.decided[decision]).epsilon(1e-12));
      for (std::size_t i = 0; i + 1 < tidied.looks.size() && !constraints.early.has(decision);
           ++i) {
        CHECK(after.decided_at[i][decision] <= before.decided_at[i][decision] + 1e-12);
      }
    }
  }
}

TEST_CASE("a symmetrical two-sided plan has two equal peaks") {
  Plan plan{hypotheses("bernoulli", 0, 0.25, 0.75), {{8, 0, 7}, {16, 2, 13}, {24, 7, 16}}};
  plan.theta_middle = 0.5;
  plan.looks[1].paint({6, 9, middle});
  plan.looks[2].paint({7, 16, middle});
  const std::vector<Peak> found = peaks(plan);
  REQUIRE(found.size() == 2);
  CHECK(found[0].asn == near(found[1].asn, 1e-10));
  CHECK(found[0].theta.value_or(0) + found[1].theta.value_or(0) == near(1, 1e-5));
}

TEST_CASE("two groups are Bernoulli observations, and so are counts near 1") {
  const api::Columns columns{{200, 400}, {196, 396}, {200, 397}};
  const api::Table groups{question("two-groups", 2, 99, 499), columns};
  const api::Table events{question("bernoulli", 0, 198.0 / 199, 998.0 / 999), columns};
  // These hypotheses are far enough from 1 for the solver to count the successes themselves.
  const api::Table plain{question("bernoulli", 0, 0.5, 0.9), columns};
  CHECK(api::assess(groups).alpha == near(api::evaluate(plain, events.theta0).reject, 1e-11));
  CHECK(api::assess(events).beta == near(api::evaluate(plain, events.theta1).accept, 1e-11));
  const api::Inference ratio = api::infer(groups, {400, 398});
  const Range chances = api::infer(plain, {400, 398}).interval;
  CHECK(ratio.estimate == near(398.0 / 2 / 2, 1e-12));
  CHECK(!ratio.unbiased);
  CHECK(ratio.interval.lo == near(chances.lo / (1 - chances.lo) / 2, 1e-8));
  CHECK(ratio.interval.hi == near(chances.hi / (1 - chances.hi) / 2, 1e-8));
  CHECK(api::infer(groups, {200, 200}).estimate == infinity);
}

TEST_CASE("a tiny error keeps its relative accuracy") {
  // Stopping only to reject, at a fixed total, rejects just when the final total reaches it.
  Plan plan{hypotheses("poisson", 0, 0.5, 2), {}};
  for (int n = 1; n <= 40; ++n) plan.looks.emplace_back(n, n < 40 ? -infinity : 54, 54);
  const double exact = cdf(complement(boost::math::poisson(20), 54));
  REQUIRE(exact < 2e-10);
  CHECK(api::assess(table_of(plan)).alpha == near(exact, 1e-12));
  CHECK(api::evaluate(table_of(plan), 0.1).reject ==
        near(cdf(complement(boost::math::poisson(4), 54)), 1e-12));
}

TEST_CASE("long tails and large counts equal their closed forms") {
  // Two looks of which the first never stops are one look at the total.
  const auto accept = [](const api::Question& data, double cut, double theta) {
    return api::evaluate({data, {{1, 2}, {-infinity, cut}, {cut + 1, cut + 1}}}, theta).accept;
  };
  const double p = 0.01 / (0.01 + 1e6);
  CHECK(accept(question("negative-binomial", 0.01, 1, 2), 500, 1e6) ==
        near(cdf(boost::math::negative_binomial(0.02, p), 500), 1e-11));
  CHECK(accept(question("negative-binomial", 1e9, 1, 2), 5, 2) ==
        near(cdf(boost::math::poisson(4), 5), 1e-8));
  CHECK(accept(question("poisson", 0, 1e6, 2e6), 2001000, 1e6) ==
        near(cdf(boost::math::poisson(2e6), 2001000), 1e-9));
}

TEST_CASE("a run in progress behaves as the mixture of its next steps") {
  const api::Design design = api::design({question("binomial", 1, 0.5, 0.7)}, {0.05, 0.05});
  const double theta = 0.6;
  const api::Evaluation here = api::evaluate(design.plan, theta, Position{10, 6});
  const api::Evaluation up = api::evaluate(design.plan, theta, Position{11, 7});
  const api::Evaluation level = api::evaluate(design.plan, theta, Position{11, 6});
  CHECK(here.asn == near(theta * up.asn + (1 - theta) * level.asn, 1e-13));
  CHECK(here.reject == near(theta * up.reject + (1 - theta) * level.reject, 1e-13));
  CHECK(here.stopping.size() == design.plan.size());
}

}  // namespace
}  // namespace kw::test
