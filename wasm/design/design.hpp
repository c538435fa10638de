#pragma once

#include "design/search.hpp"

namespace kw {

enum class Method { kiefer_weiss, sprt, two_sprt, fixed };

/// Gets a good plan while a long search goes on. It is called once at most.
using Draft = std::function<void(const Solution&)>;

/// How hard a design tries.
struct Effort {
  /// Any plan that keeps the limits will do, and the search for one is short. What it finds, the
  /// full search finds too.
  bool any_plan = false;
  /// Called before a long search, if there is a plan by then.
  Draft draft;
};

/// The test of this kind for these risks. If there is none it throws an `infeasible` Error whose
/// field is "maxSamples", "maxTime" or "past", with an end that works; if it is too large, a
/// `too_large` one with a group size that works.
Solution design(const Problem& problem, Risks limits, Method method, Fit fit,
                const Progress& progress, const Draft& draft = {});

/// A cap to offer where a test needs an end and has none. It works, and costs little.
double generous_cap(const Problem& problem, Risks limits);

}  // namespace kw
