#include "design/methods.hpp"
#include "model/lot/model.hpp"
#include "plan/attainable.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

Problem bernoulli_problem(double theta0, double theta1, std::vector<double> sizes) {
  Problem problem;
  problem.family = std::make_shared<Binomial>(1);
  problem.theta0 = theta0;
  problem.theta1 = theta1;
  problem.schedule = Schedule::at(std::move(sizes));
  return problem;
}

double objective_of(const Problem& problem, const Plan& plan) {
  return problem.theta ? evaluate(plan, {.theta = *problem.theta, .asn = true}).asn
                       : worst_case(plan).asn;
}

/// Every look on these sums that a plan can hold. With `cuts`, stopped sums decide by any cut.
std::vector<Look> every_look(double n, Cells sums, bool last, bool cuts) {
  std::vector<Look> looks;
  for (Count cut = sums.lo - 1; cut <= sums.hi; ++cut) {
    const Look closed(n, static_cast<double>(cut), static_cast<double>(cut));
    looks.push_back(closed);
    for (Count from = sums.lo; from <= sums.hi && !last; ++from) {
      for (Count to = from; to <= sums.hi; ++to) {
        if (cut != from - 1 && (!cuts || (from <= cut && cut <= to))) continue;
        looks.push_back(closed);
        looks.back().paint({static_cast<double>(from - 1), static_cast<double>(to), continuing});
      }
    }
  }
  return looks;
}

/// The least objective of the plans that begin as this one does, and keep the limits.
double try_every_plan(const Problem& problem, Risks limits, bool cuts, Plan& plan, Cells going) {
  const double n = problem.schedule.n(static_cast<double>(plan.looks.size()));
  const Cells sums{going.lo,
                   going.hi + to_count(n - (plan.looks.empty() ? 0 : plan.looks.back().n))};
  double least = infinity;
  for (const Look& look : every_look(n, sums, n == problem.schedule.cap, cuts)) {
    plan.looks.push_back(look);
    const Risks errors = errors_of(plan);
    if (errors[low] <= limits[low] && errors[high] <= limits[high]) {
      least = std::min(
          least, look.closed() ? objective_of(problem, plan)
                               : try_every_plan(problem, limits, cuts, plan, look.going().cells()));
    }
    plan.looks.pop_back();
  }
  return least;
}

/// Returns whether a plan exists.
bool check_against_every_plan(const Problem& problem, Risks limits, bool cuts) {
  Plan empty{problem, {}};
  const double least = try_every_plan(problem, limits, cuts, empty, {0, 0});
  Budget budget;
  const SearchResult result =
      find_test(problem, limits, Method::kiefer_weiss, Fit::at_most, budget, {});
  REQUIRE(result.solution.has_value() == std::isfinite(least));
  if (!result.solution) {
    CHECK(result.impossible);
    return false;
  }
  const Solution& solution = *result.solution;
  REQUIRE(solution.bound.has_value());
  const double bound = solution.bound.value_or(Bound{}).at(limits);
  CHECK(bound > 0);
  CHECK(bound <= least * (1 + 1e-9));
  CHECK(solution.plan_bound.value_or(bound) <= least * (1 + 1e-9));
  CHECK(objective_of(problem, solution.plan) == near(least, 1e-5));
  if (solution.plan.looks.size() > 1) CHECK(solution.plan_bound.value_or(0) == near(least, 1e-5));
  return true;
}

TEST_CASE("no plan of four Bernoulli looks beats the bounds, or the plan designed") {
  CHECK(check_against_every_plan(bernoulli_problem(0.1, 0.7, {1, 2, 3, 4}), {0.1, 0.15}, false));
}

TEST_CASE("branch and bound finds the best of every plan, or proves that there is none") {
  Random random(12);
  int feasible = 0;
  constexpr int trials = 45;
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    const double theta0 = between(random, 0.1, 0.4);
    std::vector<double> sizes{1.0 * whole(random, 2, 4)};
    for (int more = whole(random, 1, 2); more > 0; --more)
      sizes.push_back(sizes.back() + whole(random, 2, 4));
    Problem problem = bernoulli_problem(theta0, theta0 + between(random, 0.35, 0.55), sizes);
    const bool cuts = trial % 3 == 0;
    if (trial % 3 != 2) problem.theta = cuts ? theta0 / 2 : theta0 + 0.1;
    if (trial % 5 == 0) problem.statistic = std::make_shared<Draws>(40);
    problem.theta0 = problem.nearest(problem.theta0);
    problem.theta1 = problem.nearest(problem.theta1);
    if (problem.theta) problem.theta = problem.nearest(*problem.theta);
    const Risks limits{between(random, 0.04, 0.2), between(random, 0.04, 0.2)};
    feasible += static_cast<int>(check_against_every_plan(problem, limits, cuts));
  }
  CHECK(feasible > 15);
  CHECK(feasible < trials);
}

TEST_CASE("Simon's design for 20% against 40% comes from trying every size") {
  Problem problem = bernoulli_problem(0.2, 0.4, {1});
  problem.schedule = {};
  problem.looks = 2;
  problem.early = {low};
  problem.theta = 0.2;
  // Simon (1989), as R's clinfun 1.1.5 gives it: stop at 3 of 13, and reject above 12 of 43.
  const Plan plan = design(problem, {0.05, 0.2}, Method::kiefer_weiss, Fit::at_most, {}).plan;
  REQUIRE(plan.looks.size() == 2);
  CHECK(plan.looks[0] == Look(13, 3, infinity));
  CHECK(plan.looks[1] == Look(43, 12, 12));
}

TEST_CASE("tidying keeps every decision, and stops as soon as one is certain") {
  // At most 1 success in 4 accepts: the second success rejects, and so does nothing else.
  Plan plan{bernoulli_problem(0.1, 0.5, {5}),
            {{1, -5, 8}, {2, -5, 8}, {3, -5, 8}, {4, 1, 1}, {5, 1, 1}}};
  const Risks errors = errors_of(plan);
  tidy(plan);
  const std::vector<Look> expected{
      {1, -infinity, infinity}, {2, -infinity, 1}, {3, 0, 1}, {4, 1, 1}};
  CHECK(plan.looks == expected);
  CHECK(errors_of(plan)[low] == near(errors[low], 1e-14));
  CHECK(errors_of(plan)[high] == near(errors[high], 1e-14));
}

}  // namespace
}  // namespace kw::test
