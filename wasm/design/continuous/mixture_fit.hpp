#pragma once

#include "design/continuous/dual_function.hpp"
#include "numeric/jacobian.hpp"

namespace kw {

/// Where a fit on continuous data starts or ends. One fit's end is a good start for a similar
/// problem.
struct FitState {
  Multipliers multipliers;
  /// If there are any, the mixture has one θ between each two neighbouring hypotheses, at these
  /// logits, and the fit moves them and their weights. Otherwise it holds the mixture.
  std::vector<double> logits;
  /// Of the fit's equations; empty if it must be measured.
  Jacobian jacobian;
};

/// From `first_multipliers`.
FitState first_state(const Problem& problem, Risks limits);

/// Where the errors are to lie: at `aim` ± `tolerance`, as logs of their ratios to the limits.
struct ErrorTarget {
  double aim;
  double tolerance;
};

/// Enough to know the bound to six digits, but not to keep the limits.
inline constexpr ErrorTarget rough_target{0, 1e-3};

struct MixtureFit {
  FitState state;
  /// Whether it met every equation.
  bool solved = false;
  /// The solution if its errors are under their limits, or else the cheapest plan met whose are.
  std::optional<DualPoint> plan;
};

/// On continuous data the bound is a smooth function of the multipliers. At its maximum
/// - each error meets its limit, unless its multiplier is next to nothing;
/// - the ASN is the same at each θ of the mixture, unless its weight is next to nothing;
/// - the ASN peaks at each θ of the mixture.
/// This solves those equations by Broyden's method, or only the first if the mixture is held. It is
/// fast, but fails where the worst case lies outside the hypotheses, or the start is poor.
MixtureFit fit_mixture(DualFunction& trials, FitState start, ErrorTarget target);

}  // namespace kw
