#pragma once

#include <span>
#include <vector>

#include "plan/sub_density.hpp"

namespace kw {

/// A θ, and which figures are wanted there.
struct Query {
  double theta;
  /// Whose chances are wanted.
  Actions decisions;
  bool asn = false;
  /// The ASN's derivatives, for the first query only. Not for lots or time on test.
  bool shape = false;
  /// The distribution of the sample number; needs every decision.
  bool stopping = false;
  /// The chance of each decision wanted, at each look.
  bool by_decision = false;
};

struct Outcome {
  /// The chance of each decision, and of going on past the last look.
  PerDecision decided{};
  double undecided = 0;
  /// A run's expected length: the average sample number, or the expected total time on test.
  double asn = 0;
  /// Time on test: the expected number of failures. It comes with the ASN.
  double failures = 0;
  /// The first two derivatives of the ASN with respect to the natural parameter η.
  double slope = 0;
  double curvature = 0;
  /// By look. An undecided run counts at the last one.
  std::vector<double> stopping;
  std::vector<PerDecision> decided_at;

  /// The chance of any decision but this one.
  [[nodiscard]] double error(Action right) const {
    return decided[(right + 1) % 3] + decided[(right + 2) % 3];
  }
};

/// Answers the queries in as few passes as is safe; the first one's θ carries its neighbours.
std::vector<Outcome> evaluate(const Plan& plan, std::span<const Query> queries, Accuracy accuracy);

inline Outcome evaluate(const Plan& plan, const Query& query, Accuracy accuracy = {}) {
  return std::move(evaluate(plan, std::span(&query, 1), accuracy).front());
}

inline Query everything_at(double theta) {
  return {.theta = theta, .decisions = any_decision, .asn = true, .stopping = true};
}

/// Asks for the error under the hypothesis whose decision is `right`.
inline Query error_under(const Hypotheses& hypotheses, Action right) {
  return {.theta = hypotheses.theta_for(right), .decisions = any_decision - Actions{right}};
}

/// Each error by a pass of its own, just as a Design reports it.
Risks errors_of(const Plan& plan, Accuracy accuracy = {});

/// The standard deviation of the sample number.
double sample_number_sd(const Plan& plan, const Outcome& outcome);
/// The least n by which a run has ended with at least this chance.
double sample_number_quantile(const Plan& plan, const Outcome& outcome, double chance);

/// What is left of a plan for a run that is still going at `from`. Its θ is `theta_after`.
Plan rest_of(const Plan& plan, Position from);

}  // namespace kw
