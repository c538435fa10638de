#pragma once

#include "design/budget.hpp"
#include "design/problem.hpp"
#include "plan/worst_case.hpp"

namespace kw {

/// A plan's errors, and its ASN with the extra terms at one θ.
struct Characteristics {
  double theta;
  Risks errors;
  double cost;
  Outcome at_theta;
};

/// Measures plans against a problem and its limits, and charges the work to a budget.
class Evaluator {
 public:
  Evaluator(const Problem& problem, Risks limits, Budget& budget);

  /// One pass. In a regular problem without a given θ, it finds the ASN's shape too.
  [[nodiscard]] Characteristics measure(const Plan& plan, double theta);
  /// The cost, or the worst case. In a regular problem that is sought uphill from the θ measured.
  [[nodiscard]] Peak objective(const Plan& plan, const Characteristics& oc);
  /// Whether the plan keeps every limit, as the Design will report its errors.
  [[nodiscard]] bool keeps(const Plan& plan, const Risks& errors) const;
  /// The largest relative distance of an error from its limit.
  [[nodiscard]] double miss(const Risks& errors) const;
  /// The largest ratio of an error to its limit.
  [[nodiscard]] double load(const Risks& errors) const;

  /// Of the last plan measured.
  [[nodiscard]] double work_per_pass() const { return pass_work_; }
  void spend_passes(double passes) { budget_.spend(passes * pass_work_); }
  [[nodiscard]] Accuracy accuracy() const { return accuracy_; }

 private:
  const Problem& problem_;
  Risks limits_;
  Budget& budget_;
  Accuracy accuracy_;
  double pass_work_ = 0;
};

}  // namespace kw
