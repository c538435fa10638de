#pragma once

#include <functional>

#include "design/budget.hpp"
#include "design/problem.hpp"

namespace kw {

/// How far the mean log threshold may rise above its first guess. Only a cap or past looks can call
/// for much.
inline double room_for_levels(const Problem& problem) {
  constexpr double cramped = 40;
  constexpr double unhindered = 3;
  const bool ends = problem.schedule.capped() || problem.max_time < infinity;
  return ends || !problem.past.empty() ? cramped : unhindered;
}

using FitAtCap = std::function<std::optional<Solution>(const Problem&)>;

/// Fits a test at the problem's cap, and if that fails, at each earlier look in turn. On counts few
/// cut-offs use up the risks, so a test that ends sooner may keep limits that a longer one breaks.
/// With `earlyStop` the end is the user's, and stays.
SearchResult fit_with_early_end(const Problem& problem, Risks limits, Budget& budget,
                                const FitAtCap& fit);

/// A look of a classical test before its end: the problem's past look if there is one, or else
/// `look` without the decisions that may not be made early.
Look permitted_look(const Problem& problem, std::size_t index, Look look);

}  // namespace kw
