#pragma once

#include "design/problem.hpp"

namespace kw {

/// Searches move θ by its logit: that of its share of the way from `between.lo` to `between.hi`,
/// measured in the natural parameter η. The result lies strictly between the two.
double theta_at_logit(const Family& family, Range between, double logit);

/// The logit at which log α / KL(θ, θ0) = log β / KL(θ, θ1). For small risks that θ is the least
/// favourable.
double first_logit(const Family& family, Range between, Risks limits);

/// How fast θ's share of the way changes with its logit, but never next to nothing.
double share_per_logit(double logit);

/// A step toward the ASN's peak assumes at least this curvature, relative to the ASN and measured
/// in θ's share of the way.
inline constexpr double least_curvature = 0.3;

/// 1 / log(1 / risk). Corrections to the theory for small risks grow with it.
double risk_level(double risk);

/// The intervals between neighbouring hypotheses, in rising order. An end of the parameter range is
/// moved just inside it.
std::vector<Range> sides_of(const Hypotheses& hypotheses);

/// A cheap guess at the best multipliers of any problem, from the theory for small risks. For the
/// worst case its mixture has one θ between each two neighbouring hypotheses, in rising order.
Multipliers first_multipliers(const Problem& problem, Risks limits);

/// The ASN at theta, and the problem's extra terms.
std::vector<Term> given_mixture(const Problem& problem, double theta);

inline bool lighter(const Term& term, const Term& other) { return term.weight < other.weight; }

inline double heaviest_theta(const Multipliers& multipliers) {
  return std::max_element(multipliers.mixture.begin(), multipliers.mixture.end(), lighter)->theta;
}

}  // namespace kw
