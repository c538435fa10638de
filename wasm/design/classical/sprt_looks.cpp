#include "design/classical/sprt_looks.hpp"

#include "design/classical/early_end.hpp"
#include "numeric/roots.hpp"
#include "plan/attainable.hpp"

namespace kw {
namespace {

constexpr double largest_total = 1e15;

/// Follows the sum at which the log likelihood ratio of two hypotheses reaches a level.
class Boundary {
 public:
  /// With `inclusive`, a count exactly at the level lies below the boundary.
  Boundary(const Problem& problem, Action lower, Action upper, double level, bool inclusive)
      : problem_(problem),
        thetas_{problem.theta_for(lower), problem.theta_for(upper)},
        level_(level),
        inclusive_(inclusive) {
    const Range range = problem.family->parameters();
    if (problem.independent() && range.lo < thetas_.lo && thetas_.hi < range.hi) {
      line_ = problem.family->log_ratio(thetas_.hi, thetas_.lo);
    }
  }

  /// The largest sum below the boundary.
  double at(double n) {
    const double spacing = problem_.family->spacing();
    if (line_) {
      const double sum = line_->sum_where(n, level_);
      return inclusive_ ? count_at_most(sum, spacing) : count_below(sum, spacing);
    }
    if (const Chain* chain = problem_.chain())
      return chain->sum_where(n, thetas_.hi, thetas_.lo, level_);
    const auto beyond = [&](double sum) {
      const double ratio = problem_.log_likelihood_ratio({n, sum}, thetas_.hi, thetas_.lo);
      return inclusive_ ? ratio > level_ : ratio >= level_;
    };
    const double largest = std::min(n * problem_.family->support().hi, largest_total);
    last_ = first_where(beyond, last_ + 1, {0, largest}) - 1;
    return last_;
  }

 private:
  const Problem& problem_;
  Range thetas_;
  double level_;
  bool inclusive_;
  /// Dependent observations, and hypotheses at an end of the range, have no straight line.
  std::optional<LogRatio> line_;
  double last_ = 0;
};

/// One SPRT of a higher hypothesis against a lower one.
struct Band {
  Band(const Problem& problem, Action lower, Action upper, Thresholds thresholds)
      : bottom(problem, lower, upper, thresholds.log_a, false),
        centre(problem, lower, upper, (thresholds.log_a + thresholds.log_b) / 2, false),
        top(problem, lower, upper, thresholds.log_b, true) {}

  Boundary bottom;
  Boundary centre;
  Boundary top;
};

Look one_sided_look(const Problem& problem, Band& band, double n, bool last) {
  const Range allowed{problem.earliest_pass(), problem.max_time};
  if (last) {
    const double cut = allowed.clamp(band.centre.at(n));
    return {n, cut, cut};
  }
  // Until failure n comes, the likelihood ratio is that of n − 1 failures.
  const double top = allowed.clamp(band.top.at(problem.timed ? n - 1 : n));
  return {n, std::min(band.bottom.at(n), top), top};
}

/// Where both tests reject, the likelier alternative decides.
Look two_sided_look(Band& lower, Band& upper, Boundary& between, double n, bool last) {
  const double low_edge = (last ? lower.centre : lower.bottom).at(n);
  const double high_edge = (last ? upper.centre : upper.top).at(n);
  if (low_edge >= high_edge) {
    const double cut = Range{high_edge, low_edge}.clamp(between.at(n));
    return {n, cut, cut};
  }
  Look look(n, low_edge, high_edge);
  look.paint({last ? low_edge : lower.top.at(n), last ? high_edge : upper.bottom.at(n), middle});
  return look;
}

}  // namespace

Plan sprt_looks(const Problem& problem, Thresholds thresholds, double count) {
  // A life test that passes only at its end does so at the last failure's limit.
  if (problem.timed && !problem.early.has(high)) {
    Problem sooner = problem;
    sooner.max_time = std::max(Band(problem, low, high, thresholds).centre.at(problem.schedule.cap),
                               problem.past.empty() ? tiny : time_limit(problem.past.back()));
    if (sooner.max_time < problem.max_time) return sprt_looks(sooner, thresholds, count);
  }
  const bool two_sided = problem.theta_middle.has_value();
  Band upper(problem, two_sided ? middle : low, high, thresholds);
  Band lower(problem, low, two_sided ? middle : high, {-thresholds.log_b, -thresholds.log_a});
  Boundary between(problem, low, high, 0, false);
  const bool may_end_early = problem.early == any_decision;

  Plan plan{problem, {}, true};
  plan.looks.reserve(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
    const double n = problem.schedule.n(static_cast<double>(i));
    // With a cap on time, the last failure is the one that would reject even at the cap.
    const bool decided = thresholds.log_a == thresholds.log_b ||
                         (problem.timed && upper.centre.at(n) >= problem.max_time);
    const bool last =
        i >= problem.past.size() && (n == problem.schedule.cap || (decided && may_end_early));
    const Look look = two_sided ? two_sided_look(lower, upper, between, n, last)
                                : one_sided_look(problem, upper, n, last);
    plan.looks.push_back(last ? look : permitted_look(problem, i, look));
    if (plan.looks.back().closed()) break;
  }
  round_to_units(plan, problem.units);
  curtail(plan, problem.constraints());
  return plan;
}

}  // namespace kw
