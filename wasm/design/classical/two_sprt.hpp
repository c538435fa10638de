#pragma once

#include "design/search.hpp"

namespace kw {

/// Lorden's 2-SPRT: reject once the likelihood ratio of θ to theta0 passes one threshold, and
/// accept once that of θ to theta1 passes another. Fits both, and θ too unless the problem gives
/// it.
std::optional<Solution> fit_two_sprt(Search& search);

}  // namespace kw
