#pragma once

#include "design/counts/relaxation.hpp"

namespace kw {

/// Starts the relaxation of a lattice from these prices. For the worst case, the lattice's costs
/// become a grid of θ around their mixture.
Relaxation start_relaxation(Lattice& lattice, const Prices& prices);

/// Raises the bound under the lattice's own mask, and follows the peaks of the ASN, until neither
/// gains more than the goal's tolerance.
void solve_root(PolicySearch& policies, Relaxation& relaxation, Goal goal);

/// The relaxation's prices, as a start for a similar problem. They have one θ for each peak of the
/// ASN, so that the grid does not grow from problem to problem.
Prices prices_to_carry(const Lattice& lattice, const Relaxation& relaxation);

}  // namespace kw
