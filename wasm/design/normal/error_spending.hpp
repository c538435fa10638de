#pragma once

#include "design/normal/recursion.hpp"
#include "plan/plan.hpp"

namespace kw {

/// Hypotheses about a normal mean, and how α is counted.
struct NormalTest {
  Hypotheses hypotheses;
  /// The decision that accepts.
  Action null = low;
  /// α is counted as if every stop to accept before the last look were overruled.
  bool non_binding = false;

  [[nodiscard]] double null_theta() const { return hypotheses.theta_for(null); }
  /// Whether this decision, low or high, rejects.
  [[nodiscard]] bool rejects(Action side) const { return side != null; }
};

/// What may have been spent once a look is over.
struct Allowance {
  /// For a decision that rejects, its chance under the null hypothesis. For the one that accepts,
  /// its chance under the alternative, or the larger of two. 0 allows no such stop.
  PerDecision risks{};
  /// Two sides: the mean on which the stop to accept is centred.
  double wedge_centre = 0;
  /// Every run that does not reject here accepts.
  bool last = false;
};

/// Takes looks one by one, and counts the errors that they spend.
class ErrorSpending {
 public:
  ErrorSpending(const NormalTest& test, Range spread);
  explicit ErrorSpending(const NormalTest& test) : ErrorSpending(test, test.hypotheses.between()) {}

  /// Takes the look at n that spends just its allowance (Lan and DeMets, 1983).
  Look spend(double n, const Allowance& allowance);

  /// Takes a given look. Returns the runs that got to it, with futility stops obeyed.
  const Survivors& take(const Look& look);

  /// Of the looks so far.
  [[nodiscard]] Risks errors() const;

 private:
  Arrival under_null(double n);
  Region acceptance(double n, const Allowance& allowance);

  NormalTest test_;
  NormalRecursion obeyed_;
  NormalRecursion overruled_;
  /// By side: the chance of rejecting there under the null hypothesis; and under that side's
  /// alternative, the chances of accepting and of rejecting on the other side.
  std::array<double, 2> rejected_{};
  std::array<double, 2> accepted_{};
  std::array<double, 2> reversed_{};
};

}  // namespace kw
