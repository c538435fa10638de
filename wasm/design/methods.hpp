#pragma once

#include "design/search.hpp"

namespace kw {

/// `spending` is made by design/normal, and not by `find_test`.
enum class Method { kiefer_weiss, sprt, two_sprt, fixed, spending };

/// Searches for the test of this kind, by the method that suits the problem.
SearchResult find_test(const Problem& problem, Risks limits, Method method, Fit fit, Budget& budget,
                       const Effort& effort);

}  // namespace kw
