#pragma once

#include "design/problem.hpp"

namespace kw {

/// A bound on the worst case of every plan on counts, or 0 for a given θ.
///
/// At an end of θ's range every observation is the same, so the ASN there is the length of one run.
/// A plan ends that run with one decision, and cannot do so until the run's chance is within the
/// limit of each hypothesis that the decision wrongs. A randomised test has no such bound.
double extreme_run_bound(const Problem& problem, const Risks& limits);

}  // namespace kw
