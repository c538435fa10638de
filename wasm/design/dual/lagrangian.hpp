#pragma once

#include <vector>

#include "design/problem.hpp"

namespace kw {

/// The costs in a backward induction on independent observations or a chain, with hypotheses inside
/// the parameter range. Each is divided by the path's probability under `base`, a θ between the
/// hypotheses, so that none overflows.
///
/// For time on test, E[time] = θ (E[n] − 1 + P(low)). So every failure but the first costs θ, and
/// so does deciding low.
struct Lagrangian {
  /// weight × the likelihood ratio of theta to the base.
  struct Cost {
    double theta;
    double weight;
    LogRatio ratio;
    /// If there is a chain, it has the likelihood ratio, and `ratio` only resembles that.
    const Chain* chain;
    double base;

    [[nodiscard]] double at(double n, double sum) const;
  };

  Lagrangian(const Problem& problem, const Multipliers& multipliers);

  /// What a decision costs at (n, sum).
  [[nodiscard]] double deciding(Action decision, double n, double sum) const;
  /// The sum at which errors under these two hypotheses cost the same.
  [[nodiscard]] double balance(double n, Action lower = low, Action upper = high) const;
  /// The cheapest of the decisions allowed, for every sum. At least one must be allowed.
  [[nodiscard]] Look cheapest(double n, Actions allowed = any_decision) const;
  /// Outside these sums, a decision that is allowed costs less than one more observation.
  [[nodiscard]] Range affordable(double n, Actions allowed = any_decision) const;

  const Problem& problem;
  double base;
  /// Of an error under each hypothesis.
  std::array<Cost, 3> errors{};
  /// Of one observation.
  std::vector<Cost> sampling;
  /// The parts of each decision's cost.
  std::array<std::vector<Cost>, 3> charges;
  /// Of all the θ above.
  Range spread;
  /// With two hypotheses, both decisions allowed, and every sampling θ between the hypotheses, the
  /// sums that go on form an interval around the cut between the decisions (Lorden, 1980).
  bool one_interval;
  /// Chances below this do not change the minimum.
  double negligible;

 private:
  /// The sum at which one cost is exp(level) times as large as another, weights aside.
  [[nodiscard]] static double sum_where(double n, const Cost& cost, const Cost& other,
                                        double level);
  [[nodiscard]] Look cheapest_on_test(double n) const;

  LogRatio evidence_;
  double log_odds_;
};

}  // namespace kw
