#pragma once

#include "api/report.hpp"

namespace kw::api {

/// The Kiefer-Weiss plan whose risks are no larger than this plan's own. Without `max_samples` it
/// keeps the plan's caps; an infinite one is no cap. If the options allow the plan itself, the
/// result is never worse than that plan, curtailed.
Design improve(const Table& table, const Options& options);

}  // namespace kw::api
