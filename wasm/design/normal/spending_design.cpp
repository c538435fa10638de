#include "design/normal/group_sequential.hpp"
#include "error.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

/// The risks stay this far under their limits, so that another quadrature agrees that they do.
constexpr double margin = 1 - 1e-7;
/// The last size lies within these multiples of the fixed size.
constexpr Range log_inflation{-1, 5};
constexpr int most_roundings = 1000;

/// Returns the log of the largest ratio of a β to its limit.
double spend_at(const GroupSequential& design, const Spending& spending,
                const std::vector<double>& sizes, std::vector<Look>& looks) {
  const NormalTest& test = design.test;
  const double beta = margin * design.limits[test.null == high ? low : high];
  const Range thetas = test.hypotheses.between();
  ErrorSpending errors(test);
  looks.clear();
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    const double t = sizes[k] / sizes.back();
    Allowance allowance{.wedge_centre = (thetas.lo + thetas.hi + 2 * test.null_theta()) / 4,
                        .last = k + 1 == sizes.size()};
    for (const Action action : test.hypotheses.decisions()) {
      if (!allowance.last && !design.early[k].has(action)) continue;
      if (action != test.null) {
        allowance.risks[action] = spending.alpha.spent(margin * design.side_alpha(), t);
      } else if (spending.beta) {
        allowance.risks[action] = spending.beta->spent(beta, t);
      }
    }
    looks.push_back(errors.spend(sizes[k], allowance));
  }
  Risks spent = errors.errors();
  spent[test.null] = 1e-300;
  return std::log(*std::max_element(spent.begin(), spent.end()) / beta);
}

}  // namespace

Plan spending_design(const GroupSequential& design, const Spending& spending) {
  Plan plan{design.test.hypotheses};
  const double fixed = design.fixed_size();
  const auto excess = [&](double inflation) {
    std::vector<double> sizes = design.timing;
    for (double& size : sizes) size *= fixed * std::exp(inflation);
    return spend_at(design, spending, sizes, plan.looks);
  };
  const double tolerance = std::clamp(0.01 / fixed, 1e-9, 1e-4);
  double last = fixed * std::exp(falling_root(excess, 0, 0.125, log_inflation, {tolerance}).lo);
  // Rounding moves the information fractions, which may cost a little power.
  for (int turn = 0; turn < most_roundings; ++turn) {
    const std::vector<double> sizes = design.sizes(last);
    if (spend_at(design, spending, sizes, plan.looks) <= 0) return plan;
    last = std::max(last + 0.5, last * (1 + tolerance));
  }
  throw Error(Fault::infeasible, "spending",
              "These spending functions leave too little of beta for the last look.",
              {.name = "no-plan-found"});
}

}  // namespace kw
