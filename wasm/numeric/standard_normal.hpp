#pragma once

namespace kw {

/// P(Z > z) for a standard normal Z.
double normal_tail(double z);

/// The z at which that tail has this chance.
double normal_deviate(double chance);

}  // namespace kw
