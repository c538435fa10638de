#include "design/classical/fixed.hpp"

#include "error.hpp"
#include "numeric/roots.hpp"
#include "plan/evaluate.hpp"

namespace kw {
namespace {

/// The special functions and the evaluator may differ by this much on an error exactly at its
/// limit.
constexpr double rounding = 1e-12;

double largest_size(const Hypotheses& hypotheses) {
  const Family& family = *hypotheses.family;
  // Beyond this the incomplete beta and gamma functions become slow, and lose digits.
  const double spread = std::isinf(family.support().lo)
                            ? 1
                            : std::min(family.mean(hypotheses.theta1),
                                       family.variance(hypotheses.theta1) /
                                           std::pow(family.tail_scale(hypotheses.theta1), 2));
  const double by_total = family.discrete() ? 1e15 / family.mean(hypotheses.theta1) : infinity;
  return std::max(std::floor(std::min({1e15, by_total, 1e11 / spread})), 1.0);
}

/// The cut at which a falling function of it changes sign: for counts, the first one past that.
double cut_where(const Hypotheses& hypotheses, double n, const Function& excess) {
  const Family& family = *hypotheses.family;
  const Range likely = family.likely_sums(hypotheses.between(), n, 1e-30);
  const double guess = n * family.mean(hypotheses.theta0);
  if (family.discrete()) {
    return first_where([&](double cut) { return excess(cut) <= 0; }, guess,
                       {std::floor(likely.lo) - 1, std::ceil(likely.hi)});
  }
  const double sd = std::sqrt(n * family.variance(hypotheses.theta0));
  return falling_root(excess, guess, sd, likely, {.width = 0, .budget = 200}).hi;
}

double alpha_of(const Hypotheses& hypotheses, double n, double cut) {
  return hypotheses.family->at_least(cut + hypotheses.family->spacing(), n, hypotheses.theta0);
}

double beta_of(const Hypotheses& hypotheses, double n, double cut) {
  return hypotheses.family->at_most(cut, n, hypotheses.theta1);
}

double safe_log(double x) { return std::log(std::max(x, 1e-300)); }

/// The least cut that keeps α.
double critical_cut(const Hypotheses& hypotheses, double n, double alpha) {
  return cut_where(hypotheses, n,
                   [&](double cut) { return safe_log(alpha_of(hypotheses, n, cut) / alpha); });
}

/// β of the most powerful test of level α on n observations, which may be randomised.
double least_beta(const Hypotheses& hypotheses, double n, double alpha) {
  if (n == 0) return 1 - alpha;
  const double cut = critical_cut(hypotheses, n, alpha);
  const Family& family = *hypotheses.family;
  if (!family.discrete()) return beta_of(hypotheses, n, cut);
  // The test rejects at the cut itself with the chance that uses up α.
  const double at_cut = family.density(cut, n, hypotheses.theta0);
  const double share = std::min((alpha - alpha_of(hypotheses, n, cut)) / at_cut, 1.0);
  return beta_of(hypotheses, n, cut - 1) + (1 - share) * family.density(cut, n, hypotheses.theta1);
}

}  // namespace

double randomised_size(const Hypotheses& hypotheses, Risks limits) {
  const double most = largest_size(hypotheses);
  const double guess = -std::log(limits.alpha * limits.beta) /
                       hypotheses.family->divergence(hypotheses.theta0, hypotheses.theta1);
  const auto enough = [&](double n) {
    return least_beta(hypotheses, n, limits.alpha) <= limits.beta * (1 + rounding);
  };
  const double n = guess > 10 * most ? infinity : first_where(enough, guess, {1, most});
  if (n <= most) return n;
  throw Error(Fault::too_large, "",
              "This problem is too large: a fixed test would need more than " + show(most) +
                  " observations. Move the two values further apart, or allow larger risks.");
}

Plan one_look(const Hypotheses& hypotheses, double n, double cut) {
  return {hypotheses, {{n, cut, cut + hypotheses.family->spacing()}}};
}

Plan balanced_test(const Hypotheses& hypotheses, double n, Risks limits) {
  const auto errors = [&](double cut) {
    return Risks{alpha_of(hypotheses, n, cut) / limits.alpha,
                 beta_of(hypotheses, n, cut) / limits.beta};
  };
  double cut = cut_where(hypotheses, n, [&](double each) {
    const auto [alpha, beta] = errors(each);
    // Where both errors underflow, the likelihood ratio shows the way.
    if (std::max(alpha, beta) < 1e-200) return -hypotheses.log_ratio().at(n, each);
    return safe_log(alpha) - safe_log(beta);
  });
  if (hypotheses.family->discrete() && errors(cut - 1).alpha < errors(cut).beta) --cut;
  return one_look(hypotheses, n, cut);
}

bool keeps_limits(const Plan& plan, Risks limits, double fineness) {
  const Accuracy accuracy{.fineness = fineness};
  return evaluate(plan, {.theta = plan.theta0, .high = true}, accuracy).high <= limits.alpha &&
         evaluate(plan, {.theta = plan.theta1, .low = true}, accuracy).low <= limits.beta;
}

std::optional<Plan> smallest_fixed_test(const Problem& problem, Risks limits) {
  const Schedule& schedule = problem.schedule;
  const double last = schedule.look_from(2 * largest_size(problem));
  const double least = randomised_size(problem, limits);
  if (least > schedule.cap) return std::nullopt;
  double step = 1;
  for (double look = schedule.look_from(least); look <= last;) {
    const double n = schedule.n(look);
    // Power is not monotone in n. But the cut that α needs never falls, so no size works before the
    // one at which this cut keeps β.
    const double cut = critical_cut(problem, n, limits.alpha * (1 + rounding));
    const auto keeps_beta = [&](double later) {
      return beta_of(problem, schedule.n(later), cut) <= limits.beta * (1 + rounding);
    };
    if (!keeps_beta(look)) {
      look = first_where(keeps_beta, look + 1, {look + 1, last});
      continue;
    }
    Plan plan = balanced_test(problem, n, limits);
    round_to_units(plan, problem.units);
    if (keeps_limits(plan, limits)) return plan;
    look += std::floor(step);
    step *= 1.2;
  }
  return std::nullopt;
}

double fractional_size(const Hypotheses& hypotheses, Risks limits) {
  const double n = randomised_size(hypotheses, limits);
  const double before = least_beta(hypotheses, n - 1, limits.alpha);
  const double after = least_beta(hypotheses, n, limits.alpha);
  return n - 1 + (before > after ? std::min((before - limits.beta) / (before - after), 1.0) : 1);
}

}  // namespace kw
