#pragma once

#include "design/methods.hpp"

namespace kw {

/// The test of this kind for these risks. If there is none it throws an `infeasible` Error whose
/// field is "maxSamples", "maxTime" or "past", with an end that works; if it is too large, a
/// `too_large` one with a group size that works.
Solution design(const Problem& problem, Risks limits, Method method, Fit fit,
                const Progress& progress, const Draft& draft = {});

}  // namespace kw
