#pragma once

#include "design/continuous/mixture_fit.hpp"

namespace kw {

struct Timing {
  /// With the sizes chosen as its schedule.
  Problem problem;
  /// A rough fit of it.
  FitState state;
};

/// Chooses `problem.looks` of the schedule's sizes on continuous data, by a pattern search. It
/// moves one look, or one with all the later ones, in steps that halve down to a single group. The
/// best multipliers so far bound every other timing, so most moves are discarded after one
/// induction.
///
/// If it finds no timing that keeps the limits, it returns the longest that it tried.
Timing place_smooth_looks(const Problem& problem, Risks limits, Budget& budget);

}  // namespace kw
