#pragma once

#include "design/design.hpp"
#include "error.hpp"

namespace kw {

/// For a problem whose end is too early for this kind of test, an end that works, if one is found.
///
/// It is the smallest cap, or cap on time, with which the design succeeds. A cap that cuts a group
/// short moves the last look, so a smaller one may work where a larger does not; there it is the
/// nearest.
Offer working_end(const Problem& problem, Risks limits, Method method, Budget& budget);

}  // namespace kw
