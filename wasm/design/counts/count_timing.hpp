#pragma once

#include "design/counts/count_design.hpp"

namespace kw {

/// The Kiefer-Weiss plan on counts with at most `problem.looks` looks, at sizes that it chooses
/// from the schedule. Its bounds speak of the sizes chosen.
///
/// Two looks of a one-sided test are the best of all, unless the problem is so large that the
/// budget ends first. Otherwise it moves the looks to where the bound for randomised tests is
/// least. Few cut-offs use up the risks, so the best plan may lie some way off; it then tries
/// timings all around, and most are ruled out by one induction.
SearchResult place_looks_on_counts(const Problem& problem, Risks limits, Budget& budget,
                                   const Effort& effort);

}  // namespace kw
