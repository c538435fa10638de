#pragma once

#include "design/search.hpp"

namespace kw {

/// The Kiefer-Weiss test on continuous data, with every option. The Solution has the heaviest θ of
/// its mixture and a bound, which with `looks` speaks of the sizes chosen. It ends within 0.002% of
/// that bound, or 0.025% with two sides, or when adding θ to the mixture stops helping.
///
/// Without a plan, it says whether none can exist. It throws a `too_large` Error before it starts,
/// if it must.
SearchResult design_continuous(const Problem& problem, Risks limits, Budget& budget,
                               const Effort& effort);

}  // namespace kw
