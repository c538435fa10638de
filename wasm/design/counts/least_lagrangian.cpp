#include "design/counts/branching.hpp"
#include "design/counts/count_design.hpp"
#include "design/dual/masked_induction.hpp"
#include "design/dual/policy_plan.hpp"
#include "design/size.hpp"

namespace kw {
namespace {

/// After this many inductions, the best policy so far is made into a plan as it is.
constexpr int most_inductions = 60;

struct Branch {
  Mask mask;
  Optimum optimum;
};

}  // namespace

/// Branch and bound at fixed multipliers: the branch with the least Lagrangian is parted wherever
/// its policy has a shape that no plan has.
Solution least_lagrangian_plan(const Problem& problem, const Multipliers& multipliers) {
  const double largest = *std::max_element(multipliers.lambda.begin(), multipliers.lambda.end());
  const double risk = 1 / std::max(largest, 100.0);
  const double looks = problem.schedule.look_from(infinity) + 1;
  require_size(problem, lattice_size(problem, {risk, risk}, looks));
  Budget budget;
  Lattice lattice(problem, static_cast<std::size_t>(looks), 1e-15 * risk, budget);
  const Duals duals = lattice.duals(multipliers);
  std::vector<Branch> open;
  const auto solve = [&](const Mask& mask) {
    open.push_back({mask, induct_masked(lattice, duals, mask, Ending::charged)});
  };
  solve(lattice.mask());
  const Bound bound{multipliers, open.front().optimum.minimum};
  for (int inductions = 1;;) {
    const auto least = std::min_element(open.begin(), open.end(), [](const auto& a, const auto& b) {
      return a.optimum.minimum < b.optimum.minimum;
    });
    const Branch branch = std::move(*least);
    open.erase(least);
    Measured measured{branch.optimum.policy};
    const std::vector<Restriction> parts = part_shape(lattice, measured, multipliers.lambda);
    if (parts.empty() || inductions >= most_inductions) {
      return {plan_of(lattice, measured.policy), multipliers.mixture.front().theta, bound};
    }
    for (const Restriction& part : parts) {
      Mask mask = branch.mask;
      if (restrict(lattice, mask, part)) solve(mask);
      ++inductions;
    }
  }
}

}  // namespace kw
