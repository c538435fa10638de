#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "plan/attainable.hpp"

namespace kw {

/// When a plan may look: at the sizes listed, then at `first`, and then after every group.
struct Schedule {
  double first = 1;
  double group = 1;
  double cap = infinity;
  /// Rising, and all less than `first`.
  std::vector<double> listed;

  /// Looks at just these sizes.
  static Schedule at(std::vector<double> sizes) {
    const double last = sizes.back();
    const double step = sizes.size() > 1 ? last - sizes[sizes.size() - 2] : last;
    sizes.pop_back();
    return {last, step, last, std::move(sizes)};
  }

  /// The same looks, but that the last is at `end`.
  [[nodiscard]] Schedule ended_at(double end) const {
    if (end >= first) return {first, group, end, listed};
    std::vector<double> sizes(listed.begin(), std::lower_bound(listed.begin(), listed.end(), end));
    sizes.push_back(end);
    return at(std::move(sizes));
  }

  [[nodiscard]] bool capped() const { return std::isfinite(cap); }
  [[nodiscard]] double n(double look) const {
    const auto count = static_cast<double>(listed.size());
    if (look < count) return listed[static_cast<std::size_t>(std::max(look, 0.0))];
    return std::min(first + (look - count) * group, cap);
  }
  /// The index of the first look at or after n observations, or of the last look.
  [[nodiscard]] double look_from(double n) const {
    const auto before = std::lower_bound(listed.begin(), listed.end(), n) - listed.begin();
    return static_cast<double>(before) +
           std::max(std::ceil((std::min(n, cap) - first) / group), 0.0);
  }
  /// The least step between two looks. The cap may cut the last group short.
  [[nodiscard]] double smallest_group() const {
    double least = capped() && cap > first ? cap - n(look_from(cap) - 1) : group;
    for (std::size_t i = 0; i < listed.size(); ++i) {
      least = std::min(least, n(static_cast<double>(i + 1)) - listed[i]);
    }
    return least;
  }
};

/// weight × the ASN at theta.
struct Term {
  double theta;
  double weight;
};

/// Which test is sought, but for its risks.
struct Problem : Hypotheses {
  /// It lists the past looks too. The population's size is a cap.
  Schedule schedule;
  /// Where the ASN is minimised. Without it, the worst case is.
  std::optional<double> theta;
  std::vector<Term> extra;
  /// The decisions allowed before the cap.
  Actions early = any_decision;
  /// The plan begins with these looks.
  std::vector<Look> past;
  /// If given, the plan keeps at most this many of the schedule's looks, the past ones among them.
  std::optional<int> looks;
  /// If timed: no run lasts longer.
  double max_time = infinity;
  /// The user's units, in which real-valued limits are rounded to doubles.
  Units units;
  /// Quadrature meshes are this many times finer than shipped.
  double fineness = 1;

  [[nodiscard]] StoppingConstraints constraints() const { return {early, past.size()}; }
  /// If timed: the test may not stop high before this time. Its time limits never fall, so the
  /// last past one holds from then on, and without early stops high it runs to its cap on time.
  [[nodiscard]] double earliest_pass() const {
    if (!timed) return -infinity;
    if (!early.has(high)) return max_time;
    return past.empty() ? -infinity : time_limit(past.back());
  }

  /// What one more observation costs when no run can stop.
  [[nodiscard]] double total_weight() const {
    double total = 1;
    for (const Term& term : extra) total += term.weight;
    return total;
  }
  /// Whether this is the paper's problem, but for its schedule: two hypotheses inside the range,
  /// independent observations, every action allowed, and costs only between the hypotheses. The
  /// sums that go on then form one interval (Lorden, 1980), which the fast inductions rely on.
  [[nodiscard]] bool regular() const {
    const auto inside = [&](const Term& term) { return between().holds(term.theta); };
    return independent() && !timed && !theta_middle && early == any_decision && past.empty() &&
           interior().lo == theta0 && interior().hi == theta1 &&
           between().holds(theta.value_or(theta0)) &&
           std::all_of(extra.begin(), extra.end(), inside);
  }
};

/// What a Lagrangian charges: Σ weight × N(θ) over the mixture + Σ λ × error over the hypotheses.
struct Multipliers {
  /// For the worst case, weights that add up to 1. For a given θ, that θ and the extra terms.
  std::vector<Term> mixture;
  PerDecision lambda{};

  [[nodiscard]] double of(const Risks& errors) const {
    return lambda[low] * errors[low] + lambda[high] * errors[high] +
           lambda[middle] * errors[middle];
  }
};

/// Multipliers, and the least Lagrangian that any test on the problem's looks has at them.
struct Bound {
  Multipliers multipliers;
  double least_lagrangian = 0;

  /// No test with errors within these limits has a smaller objective.
  [[nodiscard]] double at(const Risks& limits) const {
    return least_lagrangian - multipliers.of(limits);
  }
};

/// An SPRT goes on while the log likelihood ratio of theta1 to theta0 lies between these.
struct Thresholds {
  double log_a;
  double log_b;
};

/// A plan, and how it came about.
struct Solution {
  Plan plan;
  /// The θ that it was made for; of a mixture, the heaviest.
  std::optional<double> theta;
  std::optional<Bound> bound;
  /// On counts: no plan that the API can hold has a smaller objective.
  std::optional<double> plan_bound;
  std::optional<Thresholds> thresholds;
  std::optional<double> fractional_size;
  /// α is counted as if every stop to accept before the last look were overruled.
  bool non_binding = false;
};

/// What a search for a plan comes back with.
struct SearchResult {
  std::optional<Solution> solution;
  /// Without a solution: whether none can exist, or the search only failed to find one.
  bool impossible = false;
};

}  // namespace kw
