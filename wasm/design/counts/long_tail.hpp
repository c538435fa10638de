#pragma once

#include "design/search.hpp"

namespace kw {

/// A test that may stop early in one way only has a look for every item of a large lot. But if it
/// is made for a θ at which it does stop that way, its first few looks settle its cost. This
/// designs those, and adds a straight line for the rest. It is empty for any other problem.
std::optional<Solution> design_with_long_tail(const Problem& problem, Risks limits, Budget& budget,
                                              const Effort& effort);

}  // namespace kw
