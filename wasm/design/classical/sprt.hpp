#pragma once

#include "design/search.hpp"

namespace kw {

/// Wald's test. At a cap it decides by the midpoint of its thresholds. Without one, it lists looks
/// until less than 1e-14 of the probability is left under any θ.
Solution sprt(const Problem& problem, Thresholds thresholds);

/// The SPRT with the tightest thresholds that keep both limits, or the closest to them.
std::optional<Solution> fit_sprt(const Problem& problem, Risks limits, Fit fit,
                                 const Progress& progress);

}  // namespace kw
