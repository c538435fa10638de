#pragma once

#include "design/search.hpp"

namespace kw {

/// Lorden's 2-SPRT (1976): decide high once the likelihood ratio of θ to theta0 passes one
/// threshold, and low once that of θ to theta1 passes another. This fits both thresholds, and θ too
/// unless the problem gives one between the hypotheses. The test may end before its cap.
///
/// It needs two hypotheses inside the parameter range, and independent observations. It throws a
/// `too_large` Error before it starts, if it must.
SearchResult fit_two_sprt(const Problem& problem, Risks limits, Fit fit, Budget& budget);

}  // namespace kw
