#pragma once

#include "design/counts/count_design.hpp"

namespace kw {

/// Searches for the test of this kind, by the method that suits the problem.
SearchResult find_test(const Problem& problem, Risks limits, Method method, Fit fit, Budget& budget,
                       const Effort& effort);

}  // namespace kw
