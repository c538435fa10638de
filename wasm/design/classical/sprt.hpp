#pragma once

#include "design/search.hpp"

namespace kw {

/// Wald's test. At a cap it decides by the midpoint of its thresholds. Without one, it lists looks
/// until less than 1e-14 of the probability is left under any θ; on a lot it ends there.
///
/// With two sides it is two such tests, of each alternative against the middle hypothesis and with
/// the same thresholds. It rejects when either does, and accepts when both do at once (Armitage,
/// 1950). For time on test it watches the likelihood ratio between the failures too.
Solution sprt(const Problem& problem, Thresholds thresholds);

/// The SPRT with the tightest thresholds that keep every limit, or the closest to them. It may end
/// before its cap. It throws a `too_large` Error before it starts, if it must.
SearchResult fit_sprt(const Problem& problem, Risks limits, Fit fit, Budget& budget);

}  // namespace kw
