#include "design/counts/count_design.hpp"
#include "design/counts/moves.hpp"
#include "design/dual/masked_induction.hpp"
#include "design/dual/master.hpp"
#include "design/dual/policy_plan.hpp"
#include "model/lot/model.hpp"
#include "model/poisson.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

/// Bernoulli trials or a lot of 20, with one side or two, and sometimes a hypothesis of 0.
Problem random_problem(Random& random) {
  Problem problem;
  problem.family = std::make_shared<Binomial>(1);
  problem.theta0 = whole(random, 0, 5) / 20.0;
  problem.theta1 = whole(random, 12, 20) / 20.0;
  if (whole(random, 0, 1) == 0) problem.theta_middle = whole(random, 7, 10) / 20.0;
  if (whole(random, 0, 1) == 0) problem.statistic = std::make_shared<Draws>(20);
  problem.schedule = {1.0 * whole(random, 1, 2), 1.0 * whole(random, 1, 2),
                      1.0 * whole(random, 5, 9)};
  return problem;
}

Multipliers random_multipliers(Random& random, const Problem& problem) {
  const double weight = random.uniform();
  Multipliers multipliers{
      {{whole(random, 0, 20) / 20.0, weight}, {whole(random, 0, 20) / 20.0, 1 - weight}}};
  for (const Action right : problem.decisions())
    multipliers.lambda[right] = std::exp(between(random, 1, 5));
  return multipliers;
}

/// The least Lagrangian over whole sequences of draws, each with its own chance.
struct SequenceTree {
  const Lattice& lattice;
  const Mask& mask;
  const Multipliers& multipliers;

  [[nodiscard]] double chance(const std::vector<int>& draws, double theta) const {
    const Problem& problem = lattice.problem;
    double ones = std::round(theta * 20);
    double items = 20;
    double product = 1;
    for (const int draw : draws) {
      product *= std::max(draw == 1 ? ones : items - ones, 0.0) / items;
      if (problem.finite()) ones -= draw;
      if (problem.finite()) items -= 1;
    }
    return product;
  }

  [[nodiscard]] double value(std::vector<int>& draws, std::size_t look) const {
    const bool looks = static_cast<double>(draws.size()) == lattice.n(look);
    const Actions allowed =
        looks ? mask.at(look, std::count(draws.begin(), draws.end(), 1)) : Actions{continuing};
    double least = allowed.has(continuing) ? 0 : infinity;
    for (int x = 0; x < 2 && allowed.has(continuing); ++x) {
      least += multipliers.mixture[x].weight * chance(draws, multipliers.mixture[x].theta);
      draws.push_back(x);
      least += value(draws, look + (looks ? 1 : 0));
      draws.pop_back();
    }
    for (const Action decision : lattice.problem.decisions()) {
      double charge = 0;
      for (const Action right : lattice.problem.decisions()) {
        if (right != decision)
          charge += multipliers.lambda[right] * chance(draws, lattice.problem.theta_for(right));
      }
      if (allowed.has(decision)) least = std::min(least, charge);
    }
    return least;
  }
};

std::size_t looks_of(const Problem& problem) {
  return static_cast<std::size_t>(problem.schedule.look_from(infinity)) + 1;
}

TEST_CASE("under any mask, the induction and its policy equal an enumeration of every sequence") {
  Random random(11);
  for (int trial = 0; trial < 200; ++trial) {
    CAPTURE(trial);
    const Problem problem = random_problem(random);
    const Multipliers multipliers = random_multipliers(random, problem);
    Budget budget;
    Lattice lattice(problem, looks_of(problem), 1e-20, budget);
    Mask mask = lattice.mask();
    for (int edits = whole(random, 0, 6); edits > 0; --edits) {
      const Count from = whole(random, -1, 6);
      const Actions banned{static_cast<Action>(whole(random, 0, 3))};
      mask.edit(
          random() % lattice.looks(), {from, from + whole(random, 0, 9)},
          [&](Actions allowed) { return (allowed - banned).empty() ? allowed : allowed - banned; });
    }
    std::vector<int> draws;
    const double least = SequenceTree{lattice, mask, multipliers}.value(draws, 0);

    const Duals duals = lattice.duals(multipliers);
    Optimum optimum = induct_masked(lattice, duals, mask, Ending::charged);
    CHECK(optimum.minimum == near(least, 1e-11));
    Measured measured{std::move(optimum.policy)};
    measure(lattice, measured);
    double forward = multipliers.of(measured.errors);
    for (std::size_t j = 0; j < measured.costs.size(); ++j) {
      forward += duals.weights[j] * measured.costs[j];
    }
    CHECK(forward == near(least, 1e-11));
  }
}

TEST_CASE("a free end bounds every longer test, and comes near it when it is late") {
  Problem problem;
  problem.family = std::make_shared<Poisson>();
  problem.theta0 = 1;
  problem.theta1 = 2;
  const auto minimum = [&](std::size_t looks, Ending ending) {
    Budget budget;
    Lattice lattice(problem, looks, 1e-20, budget);
    const Duals duals = lattice.duals({{{1.4, 1}}, {90, 70}});
    return induct_masked(lattice, duals, lattice.mask(), ending).minimum;
  };
  const double unending = minimum(200, Ending::charged);
  CHECK(minimum(8, Ending::free) < 0.9 * unending);
  CHECK(minimum(8, Ending::charged) > 1.05 * unending);
  CHECK(minimum(25, Ending::free) <= unending);
  CHECK(minimum(70, Ending::free) == near(unending, 1e-9));
}

TEST_CASE("a boundary move has exactly the effect predicted") {
  Random random(6);
  std::size_t checked = 0;
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    const Problem problem = random_problem(random);
    Budget budget;
    Lattice lattice(problem, looks_of(problem), 1e-20, budget);
    const Duals duals = lattice.duals(random_multipliers(random, problem));
    Measured before{induct_masked(lattice, duals, lattice.mask(), Ending::charged).policy};
    std::vector<EdgeCell> edges;
    measure(lattice, before, &edges);
    const std::array<std::size_t, 2> watched{0, lattice.costs().size() - 1};
    for (const Move& move : boundary_moves(lattice, before, edges, watched)) {
      Measured after{before.policy};
      apply(move, after.policy);
      measure(lattice, after);
      const auto same = [](double value) { return doctest::Approx(value).epsilon(1e-11); };
      for (const Action right : problem.decisions()) {
        CHECK(after.errors[right] - before.errors[right] == same(move.effect.errors[right]));
      }
      for (std::size_t i = 0; i < watched.size(); ++i) {
        CHECK(after.costs[watched[i]] - before.costs[watched[i]] == same(move.effect.costs[i]));
      }
      ++checked;
    }
  }
  CHECK(checked > 200);
}

TEST_CASE("the linear program mixes two plans where their lines cross") {
  // Only α binds. The first plan spends 1.5 of it and costs 10; the second 0.5, and costs 14.
  const std::vector<double> cheap{10, 9};
  const std::vector<double> dear{14, 12};
  const std::vector<Master::Column> columns{{cheap, {0.15, 0.01}}, {dear, {0.05, 0.02}}};
  const Master::Answer answer = Master::solve(columns, {0.1, 0.1}, {}, {1e4, 1e4});
  CHECK(answer.value == near(12, 1e-12));
  CHECK(answer.shares[0] == near(0.5, 1e-12));
  CHECK(answer.lambda[low] == near(40, 1e-12));
  CHECK(answer.lambda[high] == doctest::Approx(0));
  CHECK(answer.weights[0] == near(1, 1e-12));
  // Under a ceiling of 10 it is cheaper to pay for the excess.
  CHECK(Master::solve(columns, {0.1, 0.1}, {}, {10, 10}).value == near(10.5, 1e-12));
}

TEST_CASE("where the best test goes on in two stretches, the bound shows what a plan loses") {
  Random random(5);
  int splits = 0;
  for (int trial = 0; trial < 100000 && splits < 3; ++trial) {
    Problem problem;
    const double trials = whole(random, 2, 8);
    problem.family = std::make_shared<Binomial>(trials);
    problem.theta0 = between(random, 0.1, 0.7);
    problem.theta1 = problem.theta0 + between(random, 0.03, 0.2);
    problem.theta = between(random, 0.02, 0.98);
    problem.schedule.cap = whole(random, 5, 30);
    const Multipliers multipliers{
        {{*problem.theta, 1}}, {std::exp(between(random, 1, 6)), std::exp(between(random, 1, 6))}};
    if (problem.regular()) continue;
    Budget budget;
    Lattice lattice(problem, looks_of(problem), 1e-20, budget);
    const Optimum best =
        induct_masked(lattice, lattice.duals(multipliers), lattice.mask(), Ending::charged);
    const auto lagrangian = [&](const Plan& plan) {
      return evaluate(plan, {.theta = *problem.theta, .asn = true}).asn +
             multipliers.of(errors_of(plan));
    };
    const double filled = lagrangian(plan_of(lattice, best.policy));
    if (filled < best.minimum * (1 + 1e-10)) continue;
    ++splits;
    CAPTURE(trial);
    const Solution solution = least_lagrangian_plan(problem, multipliers);
    CHECK(solution.bound.value_or(Bound{}).least_lagrangian == near(best.minimum, 1e-11));
    CHECK(lagrangian(solution.plan) > best.minimum);
    CHECK(lagrangian(solution.plan) <= filled + 1e-12);
  }
  CHECK(splits == 3);
}

}  // namespace
}  // namespace kw::test
