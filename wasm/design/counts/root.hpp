#pragma once

#include "design/counts/relaxation.hpp"

namespace kw {

/// Starts the relaxation of a lattice from these multipliers. For the worst case, the lattice's
/// costs become a grid of θ around their mixture.
Relaxation start_relaxation(Lattice& lattice, const Multipliers& multipliers);

/// Raises the bound under the lattice's own mask, and follows the peaks of the ASN, until neither
/// gains more than the goal's tolerance.
void solve_root(PolicySearch& policies, Relaxation& relaxation, Goal goal);

/// The relaxation's multipliers, as a start for a similar problem. They have one θ for each peak of
/// the ASN, so that the grid does not grow from problem to problem.
Multipliers multipliers_to_carry(const Lattice& lattice, const Relaxation& relaxation);

}  // namespace kw
