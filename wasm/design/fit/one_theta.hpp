#pragma once

#include "design/fit/first_multipliers.hpp"
#include "design/search.hpp"

namespace kw {

/// Multipliers that a fit tried, and the plan that they gave.
struct Trial {
  Multipliers multipliers;
  /// Σ weight × ASN over the mixture.
  double cost;
  Risks errors;
  /// On counts it is the plan's own Lagrangian, from the forward pass.
  double least_lagrangian = 0;
};

struct OneThetaFit {
  std::vector<Trial> trials;
  /// Whether it ended with both errors within 2% of their limits, and θ near the ASN's peak.
  bool near = false;
};

/// Fits two multipliers, and one θ between the hypotheses unless the problem gives it, and offers
/// every plan to the Search. It serves the one-sided problems that `induct` does, but not the worst
/// case of time on test. On counts it ends where the errors begin to jump; on continuous data it
/// meets the limits if they can be met. It refuses a problem that is too large before it starts.
OneThetaFit fit_one_theta(Search& search);

/// The logits of θ around `start` whose inductions are affordable at these multipliers. Toward
/// either hypothesis the horizon grows without bound.
Range affordable_logits(const Problem& problem, const PerDecision& lambda, double start);

}  // namespace kw
