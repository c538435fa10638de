#include "design/from_multipliers.hpp"

#include "design/counts/count_design.hpp"
#include "design/dual/induction.hpp"
#include "design/fit/one_theta.hpp"
#include "design/size.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

/// θ is the least favourable once its ASN is within this share of the plan's worst case.
constexpr double at_peak = 1e-9;
/// Below this work for an induction, the neighbourhood of a jump is searched too.
constexpr double short_plan_work = 1e7;
/// In a problem that is not regular, θ is sought within these logits.
constexpr Range searched_logits{-3, 3};
constexpr int trials_per_logit = 16;
/// The first θ comes from a guess that error × λ × KL(θ0, θ1) is this, for errors within the next.
constexpr double error_factor = 1.6;
constexpr Range likely_errors{1e-30, 0.4};
constexpr double negligible_chance = 1e-18;
constexpr double peak_tolerance = 1e-4;
/// The search in θ's logit, and those beside a jump, which start ever further off on either side.
constexpr double logit_step = 0.1;
constexpr Tolerance root_tolerance{.width = 1e-7, .budget = 25};
constexpr Tolerance nearby_tolerance{.width = 1e-6, .budget = 5};
constexpr int nearby_searches = 12;
constexpr double nearest_offset = 1e-4;
constexpr double offset_growth = 1.6;

Solution least_plan(const Problem& problem, const Multipliers& multipliers) {
  if (problem.family->discrete() && !problem.regular()) {
    return least_lagrangian_plan(problem, multipliers);
  }
  require_size(problem, induction_size({problem, multipliers}), problem.theta ? 1 : headroom);
  Induction induction = induct(problem, multipliers, true);
  return {std::move(induction.plan), problem.theta.value_or(heaviest_theta(multipliers)),
          Bound{multipliers, induction.minimum}};
}

/// In a regular problem: the θ at which the plan's own ASN comes nearest its worst case.
Multipliers multipliers_at_peak(const Problem& problem, const PerDecision& lambda) {
  const Family& family = *problem.family;
  const auto multipliers_at = [&](double logit) {
    return Multipliers{{{theta_at_logit(family, problem.between(), logit), 1}}, lambda};
  };
  const double information = family.divergence(problem.theta0, problem.theta1);
  const auto likely_error = [&](Action right) {
    return likely_errors.clamp(error_factor / (lambda[right] * information));
  };
  const double start =
      first_logit(family, problem.between(), {likely_error(low), likely_error(high)});
  require_size(problem, induction_size({problem, multipliers_at(start)}));
  const Range logits = affordable_logits(problem, lambda, start);

  double best = start;
  double least_shortfall = infinity;
  bool found = false;
  const auto slope_at = [&](double logit) {
    const Multipliers multipliers = multipliers_at(logit);
    const double theta = multipliers.mixture[0].theta;
    const Plan plan = induct(problem, multipliers).plan;
    const Outcome here = evaluate(plan, {.theta = theta, .asn = true, .shape = true},
                                  {negligible_chance, problem.fineness});
    const double shortfall = nearest_peak(plan, theta, here, peak_tolerance).asn - here.asn;
    if (shortfall < least_shortfall) {
      least_shortfall = shortfall;
      best = logit;
      found = shortfall < at_peak * here.asn;
    }
    return found ? 0 : here.slope;
  };
  falling_root(slope_at, start, logit_step, logits, root_tolerance);
  // On counts the slope jumps. If it jumped over 0, it may still cross 0 close by.
  const double root = best;
  const bool short_plan = induction_size({problem, multipliers_at(root)}).work < short_plan_work;
  for (int i = 1; i <= nearby_searches && !found && short_plan; ++i) {
    const double offset = (i % 2 == 0 ? 1 : -1) * nearest_offset * std::pow(offset_growth, i);
    falling_root(slope_at, root + offset, std::abs(offset) / 3, logits, nearby_tolerance);
  }
  return multipliers_at(best);
}

/// Otherwise: the mixture whose least Lagrangian is highest, by Brent's method on each logit in
/// turn.
Multipliers multipliers_at_maximum(const Problem& problem, const PerDecision& lambda) {
  const std::vector<Range> sides = sides_of(problem);
  // Of each side's θ, and with two sides of the upper one's weight.
  std::vector<double> logits(2 * sides.size() - 1);
  const auto multipliers = [&] {
    Multipliers found{{}, lambda};
    for (std::size_t j = 0; j < sides.size(); ++j) {
      const double theta = problem.nearest(theta_at_logit(*problem.family, sides[j], logits[j]));
      const double weight = sides.size() == 1 ? 1 : logistic(j == 0 ? -logits[2] : logits[2]);
      found.mixture.push_back({theta, weight});
    }
    return found;
  };
  for (std::size_t round = 0; round < sides.size(); ++round) {
    for (double& logit : logits) {
      const auto negated = [&](double value) {
        logit = value;
        return -least_plan(problem, multipliers()).bound.value_or(Bound{}).least_lagrangian;
      };
      logit = minimise(negated, searched_logits, trials_per_logit).at;
    }
  }
  return multipliers();
}

}  // namespace

Solution from_multipliers(const Problem& problem, const PerDecision& lambda) {
  if (problem.theta) return least_plan(problem, {given_mixture(problem, *problem.theta), lambda});
  return least_plan(problem, problem.regular() ? multipliers_at_peak(problem, lambda)
                                               : multipliers_at_maximum(problem, lambda));
}

}  // namespace kw
