#pragma once

#include "design/problem.hpp"

namespace kw {

/// The first `count` looks of an SPRT, curtailed. Unless it has ended by then, the plan is open.
Plan sprt_looks(const Problem& problem, Thresholds thresholds, double count);

}  // namespace kw
