#pragma once

#include "api/request.hpp"

/// Requests on normal data that go beyond backward induction on given sizes.
namespace kw::api {

/// Whether it has spending functions, timing, futility that does not bind, or a list of early
/// stops.
bool is_group_sequential(const Request& request, Method method);

/// Refuses those options where they cannot be used.
void check_group_sequential(const Request& request, Method method);

void check_spending(const Spending& spending);

/// Refuses a `field` that is `used` on data that are not normal.
void require_normal(const Model& model, bool used, const char* field);

/// It is refused as `kw::design` refuses.
Solution design_group_sequential(const Frame& frame, const Request& request, const Problem& problem,
                                 Risks limits, Method method);

}  // namespace kw::api
