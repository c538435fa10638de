#include "design/classical/fixed.hpp"

#include "error.hpp"
#include "numeric/roots.hpp"
#include "plan/evaluate.hpp"

namespace kw {
namespace {

/// The special functions and the evaluator may differ by this much on an error exactly at its
/// limit.
constexpr double rounding = 1e-12;
/// A life test aims this far under a limit, as its errors are reported by a quadrature.
constexpr double quadrature_margin = 2e-8;
/// Errors below this are too small to compare.
constexpr double least_error = 1e-200;
/// Of observations, and of a total of counts.
constexpr double largest_total = 1e15;
/// Beyond this argument the incomplete beta and gamma functions become slow, and lose digits.
constexpr double largest_spread = 1e11;
/// The first guess at a size is never too large by this factor.
constexpr double guess_error = 10;
constexpr double step_growth = 1.2;
constexpr Tolerance to_last_digit{.width = 0, .budget = 200};
/// The search for the ratio that a two-sided test's errors have to their limits. Steps are in logs.
constexpr double least_load_sought = 1e-12;
constexpr double surest_error = 0.999999;
constexpr double load_step = 0.5;
constexpr Tolerance load_tolerance{.width = 1e-9};

double largest_size(const Hypotheses& hypotheses) {
  if (hypotheses.finite()) return hypotheses.population();
  const Family& family = *hypotheses.family;
  const double theta = hypotheses.interior().hi;
  const double spread =
      std::isinf(family.support().lo)
          ? 1
          : std::min(family.mean(theta),
                     family.variance(theta) / std::pow(family.tail_scale(theta), 2));
  const double by_total = family.discrete() ? largest_total / family.mean(theta) : infinity;
  return std::max(std::floor(std::min({largest_total, by_total, largest_spread / spread})), 1.0);
}

/// The sum of n observations, and the tests that compare it with a cut.
class FixedSum {
 public:
  FixedSum(const Hypotheses& hypotheses, double n)
      : hypotheses_(hypotheses), n_(n), spacing_(hypotheses.family->spacing()) {}

  /// The chance of a sum above the cut, or of one at most the cut, under a hypothesis.
  [[nodiscard]] double above(double cut, Action right) const {
    return hypotheses_.at_least(cut + spacing_, n_, hypotheses_.theta_for(right));
  }
  [[nodiscard]] double up_to(double cut, Action right) const {
    return hypotheses_.at_most(cut, n_, hypotheses_.theta_for(right));
  }

  /// The bracket in which a falling function of the cut changes sign. On counts it has the last cut
  /// before that and the first one past it.
  [[nodiscard]] Range cut_where(const Function& excess, Action near = low) const {
    const Family& family = *hypotheses_.family;
    const Range likely = family.likely_sums(hypotheses_.between(), n_, remote_chance);
    const double theta = hypotheses_.theta_for(near);
    const double guess = n_ * family.mean(theta);
    if (family.discrete()) {
      const double cut = first_where([&](double each) { return excess(each) <= 0; }, guess,
                                     {std::floor(likely.lo) - 1, std::ceil(likely.hi)});
      return {cut - 1, cut};
    }
    const double sd = std::sqrt(n_ * family.variance(theta));
    return falling_root(excess, guess, sd, likely, to_last_digit);
  }

  /// The least cut up to which deciding low keeps the limit under theta0.
  [[nodiscard]] double low_cut(double limit) const {
    return cut_where([&](double cut) { return safe_log(above(cut, low) / limit); }).hi;
  }
  /// The largest cut beyond which deciding high keeps the limit under theta1.
  [[nodiscard]] double high_cut(double limit) const {
    // A count whose error is exactly at the limit keeps it.
    const auto room = [&](double cut) {
      return -safe_log(up_to(cut, high) / limit) + spacing_ * tiny;
    };
    return cut_where(room, high).lo;
  }

  /// The least chance under `other` of deciding low, for a test that may be randomised and keeps
  /// this limit under theta0.
  [[nodiscard]] double least_chance_of_low(double limit, Action other) const {
    if (n_ == 0) return 1 - limit;
    const double cut = low_cut(limit);
    if (spacing_ == 0) return up_to(cut, other);
    // At the cut itself the test errs with the chance that uses up the limit.
    const double share = std::min((limit - above(cut, low)) / mass(cut, low), 1.0);
    return up_to(cut - 1, other) + (1 - share) * mass(cut, other);
  }
  /// Likewise of deciding high, with a limit under theta1.
  [[nodiscard]] double least_chance_of_high(double limit, Action other) const {
    if (n_ == 0) return 1 - limit;
    const double cut = high_cut(limit);
    if (spacing_ == 0) return above(cut, other);
    const double share = std::min((limit - up_to(cut, high)) / mass(cut + 1, high), 1.0);
    return above(cut + 1, other) + (1 - share) * mass(cut + 1, other);
  }

 private:
  [[nodiscard]] double mass(double sum, Action right) const {
    return hypotheses_.density(sum, n_, hypotheses_.theta_for(right));
  }

  const Hypotheses& hypotheses_;
  double n_;
  double spacing_;
};

/// A load is the ratio of an error to its limit. This is the last load of the most powerful test
/// that uses up the other limits.
double least_load(const Hypotheses& hypotheses, double n, Risks limits) {
  const FixedSum sum(hypotheses, n);
  if (!hypotheses.theta_middle) return sum.least_chance_of_low(limits[low], high) / limits[high];
  return (sum.least_chance_of_low(limits[low], middle) +
          sum.least_chance_of_high(limits[high], middle)) /
         limits[middle];
}

/// Decides high once the time is up, and low if failure n comes first.
Plan fixed_duration_test(const Hypotheses& hypotheses, double n, double time) {
  if (n > most_looks) {
    throw Error(Fault::too_large, "theta1",
                "This problem is too large: the test would count " + show(n) +
                    " failures. Move the two values further apart, or allow larger risks.",
                {.name = "too-many-looks", .value = n, .most = most_looks});
  }
  Plan plan{hypotheses, {}};
  for (int failures = 1; failures < static_cast<int>(n); ++failures) {
    plan.looks.emplace_back(failures, -infinity, time);
  }
  plan.looks.emplace_back(n, time, time);
  return plan;
}

double balanced_cut(const Hypotheses& hypotheses, double n, Risks limits) {
  const FixedSum sum(hypotheses, n);
  const auto low_load = [&](double cut) { return sum.above(cut, low) / limits[low]; };
  const auto high_load = [&](double cut) { return sum.up_to(cut, high) / limits[high]; };
  const Range cuts = sum.cut_where([&](double cut) {
    const double first = low_load(cut);
    const double second = high_load(cut);
    // Where both errors underflow, the likelihood ratio shows the way.
    if (std::max(first, second) < least_error) return -hypotheses.log_ratio().at(n, cut);
    return safe_log(first) - safe_log(second);
  });
  const bool earlier = hypotheses.family->discrete() && low_load(cuts.lo) < high_load(cuts.hi);
  return earlier ? cuts.lo : cuts.hi;
}

/// Both outer errors get the same share of their limits: the least that the middle one fits too.
Look balanced_two_sided_look(const Hypotheses& hypotheses, double n, Risks limits) {
  const FixedSum sum(hypotheses, n);
  const auto cuts_at = [&](double log_load) {
    const double load = std::exp(log_load) * (1 + rounding);
    return Range{sum.low_cut(load * limits[low]), sum.high_cut(load * limits[high])};
  };
  const auto excess = [&](double log_load) {
    const Range cuts = cuts_at(log_load);
    const double error = sum.up_to(cuts.lo, middle) + sum.above(cuts.hi, middle);
    return safe_log(error / limits[middle]) - log_load - rounding;
  };
  const Range loads{std::log(least_load_sought),
                    std::log(surest_error / std::max(limits[low], limits[high]))};
  const Range cuts = cuts_at(falling_root(excess, 0, load_step, loads, load_tolerance).hi);
  Look look(n, cuts.lo, cuts.lo);
  look.paint({cuts.lo, cuts.hi, middle});
  return look;
}

/// The index of a look, at this one or later, before which no fixed test keeps the limits. Power is
/// not monotone in n. But the cuts that the outer limits need never fall, so they can be held.
double first_promising_look(const Problem& problem, Risks limits, double look, double last) {
  for (double& limit : limits) limit *= 1 + rounding;
  const FixedSum now(problem, problem.schedule.n(look));
  const double low_cut = now.low_cut(limits[low]);
  const double high_cut = problem.theta_middle ? now.high_cut(limits[high]) : 0;
  const double high_part = problem.theta_middle ? now.above(high_cut, middle) : 0;
  const auto promising = [&](double later) {
    const FixedSum sum(problem, problem.schedule.n(later));
    if (!problem.theta_middle) return sum.up_to(low_cut, high) <= limits[high];
    return sum.up_to(low_cut, middle) + high_part <= limits[middle] ||
           (later > look && sum.up_to(high_cut + problem.family->spacing(), high) <= limits[high]);
  };
  return promising(look) ? look : first_where(promising, look + 1, {look + 1, last});
}

}  // namespace

double randomised_size(const Hypotheses& hypotheses, Risks limits) {
  const double most = largest_size(hypotheses);
  const Range thetas = hypotheses.interior();
  const double guess =
      -std::log(limits[low] * limits[high]) / hypotheses.family->divergence(thetas.lo, thetas.hi);
  const auto enough = [&](double n) { return least_load(hypotheses, n, limits) <= 1 + rounding; };
  const bool hopeless = guess > guess_error * most && !hypotheses.finite();
  const double n = hopeless ? infinity : first_where(enough, guess, {1, most});
  if (n <= most) return n;
  throw Error(Fault::too_large, "theta1",
              "This problem is too large: a fixed test would need more than " + show(most) +
                  " observations. Move the two values further apart, or allow larger risks.");
}

double fractional_size(const Hypotheses& hypotheses, Risks limits) {
  const double n = randomised_size(hypotheses, limits);
  const double before = least_load(hypotheses, n - 1, limits);
  const double after = least_load(hypotheses, n, limits);
  return n - 1 + (before > after ? std::min((before - 1) / (before - after), 1.0) : 1);
}

Plan balanced_test(const Hypotheses& hypotheses, double n, Risks limits) {
  if (hypotheses.theta_middle) {
    return {hypotheses, {balanced_two_sided_look(hypotheses, n, limits)}};
  }
  const double cut = balanced_cut(hypotheses, n, limits);
  if (hypotheses.timed) return fixed_duration_test(hypotheses, n, cut);
  return {hypotheses, {Look(n, cut, cut)}};
}

bool keeps_limits(const Plan& plan, Risks limits, double fineness) {
  const Risks errors = errors_of(plan, {.fineness = fineness});
  return std::all_of(plan.decisions().begin(), plan.decisions().end(),
                     [&](Action right) { return errors[right] <= limits[right]; });
}

std::optional<Plan> smallest_fixed_test(const Problem& problem, Risks limits) {
  const Schedule& schedule = problem.schedule;
  const double last = schedule.look_from(2 * largest_size(problem));
  const double least = randomised_size(problem, limits);
  if (least > schedule.cap) return std::nullopt;
  // Only rounding fails a promising size, and then it may fail many, so the steps grow.
  double step = 1;
  for (double look = schedule.look_from(least); look <= last;) {
    if (const double next = first_promising_look(problem, limits, look, last); next > look) {
      look = next;
      continue;
    }
    const double n = schedule.n(look);
    Plan plan;
    if (problem.timed) {
      const double time = FixedSum(problem, n).low_cut(limits[low] * (1 - quadrature_margin));
      if (time > problem.max_time) return std::nullopt;
      plan = fixed_duration_test(problem, n, time);
    } else {
      plan = balanced_test(problem, n, limits);
    }
    round_to_units(plan, problem.units);
    if (keeps_limits(plan, limits)) return plan;
    look += std::floor(step);
    step *= step_growth;
  }
  return std::nullopt;
}

Plan most_powerful_life_test(const Problem& problem, Risks limits) {
  const double limit = limits[low] * (1 - quadrature_margin);
  const double time = problem.max_time;
  const double cap = std::min(problem.schedule.cap, most_looks);
  const auto passing = [&](double n) {  // under theta0, with fewer than n failures in that time
    return n == 0 || std::isinf(time) ? 0 : FixedSum(problem, n).above(time, low);
  };
  const double n = first_where([&](double each) { return passing(each) > limit; }, 1, {1, cap});
  if (n > cap || !problem.early.has(low)) {
    return fixed_duration_test(problem, cap, std::min(FixedSum(problem, cap).low_cut(limit), time));
  }
  // Runs with n − 1 failures in all may pass with just this chance. Their times are then uniform
  // under every θ, so the time of the last one serves as a random draw.
  const double share = (limit - passing(n - 1)) / (passing(n) - passing(n - 1));
  Plan plan = fixed_duration_test(problem, n, time);
  if (n > 1) {
    const double latest = time * std::pow(1 - share, 1 / (n - 1));
    plan.looks[plan.looks.size() - 2].paint({-infinity, latest, low});
  }
  return plan;
}

}  // namespace kw
