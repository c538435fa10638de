#pragma once

#include "api/request.hpp"

namespace kw::api {

/// Whether a request can be met. It may throw an Error for one that is invalid.
using Feasible = std::function<bool(const Request&, UserRisks)>;

/// Adds what a cap that is too small does allow: the least β, and the nearest θ₁, to three
/// significant digits. Each of `tests` is stricter and slower than the one before.
void offer_within_cap(Error& error, const Request& request, UserRisks risks,
                      std::span<const Feasible> tests);

}  // namespace kw::api
