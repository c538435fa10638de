#pragma once

#include "design/search.hpp"

namespace kw {

enum class Method { kiefer_weiss, sprt, two_sprt, fixed };

/// Searches for the test of this kind, by the method that suits the problem.
SearchResult find_test(const Problem& problem, Risks limits, Method method, Fit fit, Budget& budget,
                       const Effort& effort);

}  // namespace kw
