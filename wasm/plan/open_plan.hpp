#pragma once

#include "plan/plan.hpp"

namespace kw {

/// Carries an open plan's lines on, in groups like its last, until it has looks well past `n`
/// observations. A stored plan has only its limits, so its lines are the narrowest that give them.
void extend_lines(Plan& plan, double n);

}  // namespace kw
