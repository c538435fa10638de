#pragma once

#include "design/fit/risk_broyden.hpp"

// Ways to solve the risk equations where Broyden's method does not. Each starts from a point and
// returns the best that it reached, which need not be a solution.

namespace kw {

/// At the start's θ, by whatever it takes: exactly on continuous data, and on counts to the lowest
/// levels that keep both limits.
RiskPoint fit_levels(const RiskEquations& equations, RiskBroyden& broyden, RiskPoint start);

/// On continuous data: fits the levels with θ where the ASN peaks, within `logits`.
RiskPoint fit_levels_and_theta(const RiskEquations& equations, RiskBroyden& broyden,
                               RiskPoint start, Range logits);

/// On counts, from a point that keeps both limits: lowers each level in turn as far as it may go.
RiskPoint lower_levels(const RiskEquations& equations, RiskPoint start);

/// On counts: a seeded random search among nearby plans for the least miss.
RiskPoint approach_limits(const RiskEquations& equations, RiskPoint start);

}  // namespace kw
