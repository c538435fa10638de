#pragma once

#include "design/budget.hpp"
#include "design/problem.hpp"
#include "numeric/jacobian.hpp"

namespace kw {

/// Where a fit on continuous data starts or ends. One fit's end is a good start for a similar
/// problem.
struct FitState {
  Prices prices;
  /// If there are any, the mixture has one θ between each two neighbouring hypotheses, at these
  /// logits, and each follows its peak of the ASN. Otherwise every θ stays where it is.
  std::vector<double> logits;
  /// Of the fit's equations; empty if it must be measured.
  Jacobian jacobian;
};

/// From `first_prices`.
FitState first_state(const Problem& problem, Risks limits);

/// No plan of the problem has a larger objective, so a bound above this shows that there is none.
double largest_objective(const Problem& problem);

struct FitGoal {
  /// Enough to know the bound to six digits, but not to keep the limits.
  bool rough = false;
  /// The fit ends as soon as the bound passes this.
  double ceiling = infinity;
};

struct MixtureFit {
  FitState state;
  /// Whether it met every equation.
  bool solved = false;
  /// The highest bound met.
  Bound bound;
  /// The plan at the end, and its largest ASN over the mixture, or its cost for a given θ.
  Plan plan;
  double cost = infinity;
  /// The cheapest plan met that keeps every limit, or the plan at the end if it is solved.
  std::optional<Plan> keeping;
  double kept_cost = infinity;
};

/// On continuous data the bound is a smooth function of the prices. At its maximum
/// - each error meets its limit, unless its multiplier is next to nothing;
/// - the ASN is the same at each θ of the mixture, unless its weight is next to nothing;
/// - the ASN peaks at each θ that may move.
/// This solves those equations by Broyden's method. For a given θ there are only the first. If it
/// fails, it holds the mixture and aims further under the limits, to get some plan that keeps them.
MixtureFit fit_mixture(const Problem& problem, Risks limits, Budget& budget, FitState start,
                       FitGoal goal);

/// Adds a θ to the mixture, with the weight that brings its ASN down to about `level`. From then
/// on no θ moves.
FitState with_theta(const Problem& problem, Budget& budget, FitState state, double theta,
                    double level);

/// Of two bounds, the one that is higher at these limits, once the quadrature's error is allowed
/// for.
const Bound& higher_bound(const Bound& first, const Bound& second, Risks limits);

}  // namespace kw
