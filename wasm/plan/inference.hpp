#pragma once

#include "plan/plan.hpp"

namespace kw {

/// An order of all the ways in which a run can end, and one outcome's place in it. The p-value, the
/// intervals and the median-unbiased estimate all come from it; docs/method.md describes it.
class Ordering {
 public:
  /// The run stopped at this look with this sum, or was left undecided at the last.
  static Ordering at_look(const Plan& plan, std::size_t look, double sum);
  /// The run passed this many looks, and was next analysed at `end`, whatever the plan says there
  /// (Whitehead, "Overrunning and underrunning in sequential clinical trials", 1992).
  static Ordering after(const Plan& plan, std::size_t passed, Position end);
  /// Time on test: it passed this many looks, and had end.n failures by the total time end.sum.
  static Ordering by_time(const Plan& plan, std::size_t passed, Position end);

  /// The chance of an outcome at least as high as this one, or at least as low.
  [[nodiscard]] double tail(double theta, bool upper) const;
  /// The θ at which that tail has this chance, or the end of the range where it never does. In a
  /// lot it is the last whole number of items at which the tail's chance is greater.
  [[nodiscard]] double theta_where(double chance, bool upper) const;

 private:
  /// The outcomes that stop above the mark of their look, or at or below it.
  struct Tail {
    Plan plan;
    std::vector<double> marks;

    /// Whether it holds every outcome.
    [[nodiscard]] bool whole(bool upper) const;
  };

  Ordering(Tail lower, Tail upper, double estimate)
      : lower_(std::move(lower)), upper_(std::move(upper)), estimate_(estimate) {}

  /// The first looks of a plan and a last one at n, with mark(look) for each.
  template <typename Mark>
  static Tail tail_of(const Plan& plan, std::size_t looks, double n, Mark mark);
  /// Stops before the last look count by their side, or if they accept, by their mean.
  static Ordering by_mean(const Plan& plan, std::size_t looks, double last_n, Position end);

  [[nodiscard]] double items_where(double chance, bool upper) const;

  Tail lower_;
  Tail upper_;
  double estimate_;
};

/// E[first observation | outcome] on θ's scale, which is unbiased by Rao and Blackwell. The run
/// passed this many looks, and must be able to get from there to `end`.
double unbiased_estimate(const Plan& plan, std::size_t passed, Position end);

/// The p-value of a two-sided test that rejects low and high with the chances `spent` under its
/// null hypothesis, from an outcome's tails there. It is at most their sum just if the test
/// rejects.
double two_sided_p_value(const Ordering& ordering, double null, const PerDecision& spent);

/// The distance of a sum from its mean under θ, in standard deviations.
inline double z_value(const Family& family, Position at, double theta) {
  return (at.sum - at.n * family.mean(theta)) / std::sqrt(at.n * family.variance(theta));
}

}  // namespace kw
