#include "design/search/from_multipliers.hpp"

#include "design/dual/induction.hpp"
#include "design/search.hpp"
#include "design/size.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

double lagrangian_of(const Plan& plan, const Problem& problem, Multipliers multipliers) {
  const auto asn = [&](double theta) { return evaluate(plan, {.theta = theta, .asn = true}).asn; };
  double total = asn(multipliers.theta) +
                 multipliers.lambda0 * evaluate(plan, {.theta = plan.theta0, .high = true}).high +
                 multipliers.lambda1 * evaluate(plan, {.theta = plan.theta1, .low = true}).low;
  for (const Term& term : problem.extra) total += term.weight * asn(term.theta);
  return total;
}

/// A Plan continues on one interval. At each split in turn, this tries every run of neighbouring
/// stretches as that interval, with the earlier looks optimised anew, and keeps the best.
Plan best_interval_plan(const Problem& problem, Multipliers multipliers, Induction induction) {
  Imposed imposed;
  Plan best = induction.plan;
  double least = induction.split ? lagrangian_of(best, problem, multipliers) : 0;
  for (int budget = 40; induction.split && budget > 0;) {
    const Split split = *induction.split;
    Imposed choice = imposed;
    double least_here = infinity;
    for (std::size_t first = 0; first < split.stretches.size() && budget > 0; ++first) {
      for (std::size_t last = first; last < split.stretches.size() && budget > 0;
           ++last, --budget) {
        imposed[split.look] = {split.stretches[first].lo, split.stretches[last].hi};
        Induction tried = induct(problem, multipliers, false, imposed);
        const double value = lagrangian_of(tried.plan, problem, multipliers);
        if (value >= least_here) continue;
        least_here = value;
        choice = imposed;
        induction = std::move(tried);
      }
    }
    imposed = choice;
    if (least_here < least) {
      least = least_here;
      best = induction.plan;
    }
  }
  return best;
}

double least_favourable_theta(const Problem& problem, double lambda0, double lambda1) {
  const auto at_place = [&](double place) {
    return Multipliers{lambda0, lambda1, theta_at(problem, place)};
  };
  const double information = problem.family->divergence(problem.theta0, problem.theta1);
  const auto risk = [&](double lambda) {
    return std::clamp(1.6 / (lambda * information), 1e-30, 0.4);
  };
  const double start = first_place(problem, {risk(lambda0), risk(lambda1)});
  require_size(problem, induction_size({problem, at_place(start)}));
  const Range places = affordable_places(problem, at_place, start);

  double best_place = start;
  double least_delta = infinity;
  bool found = false;
  const auto slope_at = [&](double place) {
    const double theta = at_place(place).theta;
    const Plan plan = induct(problem, at_place(place)).plan;
    const Outcome here =
        evaluate(plan, {.theta = theta, .asn = true, .shape = true}, {1e-18, problem.fineness});
    const double delta = nearest_peak(plan, theta, here, 1e-4).asn - here.asn;
    if (delta < least_delta) {
      least_delta = delta;
      best_place = place;
      found = delta < 1e-9 * here.asn;
    }
    return found ? 0 : here.slope;
  };
  falling_root(slope_at, start, 0.1, places, {1e-7, 25});
  // On counts the slope jumps. If it jumped over 0, it may still cross 0 close by.
  const double root = best_place;
  for (int i = 1; i <= 12 && !found && induction_size({problem, at_place(root)}).work < 1e7; ++i) {
    const double offset = (i % 2 == 0 ? 1 : -1) * 1e-4 * std::pow(1.6, i);
    falling_root(slope_at, root + offset, std::abs(offset) / 3, places, {1e-6, 5});
  }
  return at_place(best_place).theta;
}

}  // namespace

Solution from_multipliers(const Problem& problem, double lambda0, double lambda1) {
  const Multipliers multipliers{
      lambda0, lambda1,
      problem.theta ? *problem.theta : least_favourable_theta(problem, lambda0, lambda1)};
  if (problem.theta) require_size(problem, induction_size({problem, multipliers}));
  Induction induction = induct(problem, multipliers, true);
  const double minimum = induction.minimum;
  return {.plan = best_interval_plan(problem, multipliers, std::move(induction)),
          .theta = multipliers.theta,
          .multipliers = multipliers,
          .least_lagrangian = minimum};
}

}  // namespace kw
