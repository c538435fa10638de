#pragma once

#include "design/counts/relaxation.hpp"

namespace kw {

/// What one branch of the search says of one cell.
struct Restriction {
  enum Kind : std::uint8_t { takes, avoids, avoids_up_to, avoids_from };

  std::size_t look;
  Count sum;
  Action action;
  Kind kind;
};

/// Narrows a mask by a restriction, and by all that follows from it for a candidate plan. Returns
/// false if some sum is left with no action.
bool restrict(const Lattice& lattice, Mask& mask, Restriction restriction);

/// Whether the policy keeps to the mask at the looks that it reaches.
bool keeps_to(const Lattice& lattice, const Measured& measured, const Mask& mask);

/// Branches that together hold every candidate plan, and none of which holds the whole mixture.
/// They part at the cell where its members disagree most. Empty if it is a single policy.
std::vector<Restriction> part_mixture(Lattice& lattice, const Relaxation& relaxation);

/// Likewise, for a policy that no candidate plan can hold. Empty if one can.
std::vector<Restriction> part_shape(Lattice& lattice, Measured& measured,
                                    const PerDecision& lambda);

}  // namespace kw
