#include "design/ends.hpp"

#include "design/classical/fixed.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

/// Where a larger cap may fail, this many are tried in turn before the search begins to skip.
constexpr int most_single_steps = 120;

/// No end is sought beyond this many times the fixed test's.
constexpr double furthest = 30;

/// A time cap is offered to three significant digits.
constexpr double time_digits = 3;

Problem with_cap(Problem problem, double cap) {
  Schedule& schedule = problem.schedule;
  // Of given sizes the last one moves. A first look that the old cap had pulled in moves with it.
  if (schedule.first == schedule.cap && !schedule.listed.empty()) schedule.first = cap;
  if (schedule.first == schedule.cap && schedule.first < schedule.group) {
    schedule.first = std::min(schedule.group, cap);
  }
  schedule.cap = cap;
  return problem;
}

/// To two significant digits.
double round_up(double value) {
  const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
  return std::ceil(value / unit) * unit;
}

double generous_cap(const Problem& problem, Risks limits) {
  // Twice the fixed size costs little, and by then the best cut-off keeps the limits with room.
  const auto fixed_size_from = [&](double first) {
    Problem free = problem;
    free.schedule = {std::min(first, problem.population()), 1, problem.population()};
    const std::optional<Plan> fixed = smallest_fixed_test(free, limits);
    if (fixed) return fixed->looks.back().n;
    throw Error(Fault::too_large, "theta1",
                "This problem is too large. Move the two values further apart.");
  };
  const Schedule& schedule = problem.schedule;
  return fixed_size_from(
      std::max(2 * fixed_size_from(schedule.first), schedule.first + schedule.group));
}

class EndSearch {
 public:
  EndSearch(Risks limits, Method method, Budget& budget)
      : limits_(limits), method_(method), budget_(budget) {}

  bool works(const Problem& problem) {
    return find_test(problem, limits_, method_, Fit::at_most, budget_, {.any_plan = true})
        .solution.has_value();
  }

  std::optional<double> cap(const Problem& problem) {
    const Schedule& schedule = problem.schedule;
    const bool moves_first = schedule.first == schedule.cap && !schedule.listed.empty();
    const double earliest = moves_first ? schedule.listed.back() + 1 : schedule.first;
    const double least = std::max(randomised_size(problem, limits_), earliest);
    // With `looks`, only whole groups count.
    const double unit = problem.looks ? schedule.group : 1;
    const double from = std::ceil(std::max(least, schedule.cap + 1) / unit);
    const double most = std::floor(std::min(furthest * from * unit, problem.population()) / unit);
    const auto works_at = [&](double units) { return works(with_cap(problem, units * unit)); };

    const bool monotone = problem.looks || (schedule.group == 1 && !moves_first) ||
                          !problem.family->discrete() || method_ == Method::fixed;
    double next = from;
    for (int step = 1; !monotone && step <= most_single_steps && next <= most; ++step, ++next) {
      if (works_at(next)) return next;
      const double below = schedule.cap - step;
      if (below >= least && works_at(below)) return below;
    }
    if (next > most) return std::nullopt;
    const double found = first_where(works_at, next, {next, most});
    return found <= most ? std::optional(found * unit) : std::nullopt;
  }

  /// The problem must work with no cap on time.
  std::optional<double> time(Problem problem) {
    const auto works_at = [&](double time) {
      problem.max_time = time;
      return works(problem);
    };
    double fails = problem.max_time;
    double enough = std::max(2 * fails, problem.theta0);
    for (; !works_at(enough); enough *= 2) {
      if (enough > furthest * problem.theta1 * randomised_size(problem, limits_)) return {};
      fails = enough;
    }
    const double scale = std::pow(10, time_digits - 1 - std::floor(std::log10(enough / 2)));
    const Range steps{std::floor(fails * scale) + 1, std::ceil(enough * scale)};
    return first_where([&](double step) { return works_at(step / scale); },
                       (steps.lo + steps.hi) / 2, steps) /
           scale;
  }

 private:
  Risks limits_;
  Method method_;
  Budget& budget_;
};

}  // namespace

Offer working_end(const Problem& problem, Risks limits, Method method, Budget& budget) {
  EndSearch search(limits, method, budget);
  if (std::isinf(problem.max_time)) return {.max_samples = search.cap(problem)};
  Problem timeless = problem;
  timeless.max_time = infinity;
  if (!problem.schedule.capped() || search.works(timeless))
    return {.max_time = search.time(problem)};
  const std::optional<double> cap = search.cap(timeless);
  if (!cap || search.works(with_cap(problem, *cap))) return {.max_samples = cap};
  return {.max_samples = cap, .max_time = search.time(with_cap(problem, *cap))};
}

bool lacks_cap(const Problem& problem, Method method) {
  if (problem.schedule.capped() || problem.looks) return false;
  if (problem.early != any_decision) return true;
  if (problem.max_time < infinity || method != Method::kiefer_weiss || !problem.theta) return false;
  // With two sides, observations cost next to nothing on the side that is far from θ.
  return problem.theta_middle || *problem.theta <= problem.theta0 ||
         *problem.theta >= problem.theta1;
}

bool lacks_time_cap(const Problem& problem) { return problem.earliest_pass() == infinity; }

Offer missing_ends(const Problem& problem, Risks limits, Method method) {
  Problem free = problem;
  free.max_time = infinity;
  Problem ended = problem;
  Offer offer;
  if (lacks_cap(problem, method)) {
    offer.max_samples = ended.schedule.cap = generous_cap(free, limits);
  }
  if (lacks_time_cap(problem)) {
    free.schedule.cap = infinity;
    const std::optional<Plan> fixed = smallest_fixed_test(free, limits);
    if (!fixed) return {};
    offer.max_time = ended.max_time = round_up(2 * longest_run(*fixed));
  }
  if (!problem.timed) return offer;
  Budget budget;
  if (EndSearch(limits, method, budget).works(ended)) return offer;
  const Offer more = working_end(ended, limits, method, budget);
  if (more.max_samples) offer.max_samples = more.max_samples;
  if (more.max_time) offer.max_time = more.max_time;
  return offer;
}

std::string offer_in_words(const Offer& offer) {
  std::string words;
  if (offer.max_samples) words = " A cap (maxSamples) of " + show(*offer.max_samples);
  if (offer.max_time) {
    words +=
        (words.empty() ? " A" : " with a") + (" time cap (maxTime) of " + show(*offer.max_time));
  }
  return words.empty() ? words : words + " works.";
}

}  // namespace kw
