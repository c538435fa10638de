#pragma once

#include "design/methods.hpp"
#include "error.hpp"

namespace kw {

/// For a problem whose end is too early for this kind of test, an end that works, if one is found.
///
/// It is the smallest cap, or cap on time, with which the design succeeds. A cap that cuts a group
/// short moves the last look, so a smaller one may work where a larger does not; there it is the
/// nearest.
Offer working_end(const Problem& problem, Risks limits, Method method, Budget& budget);

/// Whether the test cannot end without a cap on observations, or without one on time.
bool lacks_cap(const Problem& problem, Method method);
bool lacks_time_cap(const Problem& problem);

/// Every cap that the problem lacks, with room to spare, and a larger one in place of any that it
/// has and that would then be too small. Taken together they work.
Offer missing_ends(const Problem& problem, Risks limits, Method method);

/// The offer as the last sentence of a message, or nothing.
std::string offer_in_words(const Offer& offer);

}  // namespace kw
