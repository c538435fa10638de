#pragma once

#include "plan/plan.hpp"

namespace kw {

/// The plan of one who repeats an ordinary test of `null` after each observation from `first` to
/// `count`. It stops on a side once that side's inclusive tail is at most its level; a level of 0
/// never stops.
Plan peeking_plan(const Hypotheses& hypotheses, double null, const PerDecision& levels, int first,
                  int count);

}  // namespace kw
