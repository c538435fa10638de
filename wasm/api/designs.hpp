#pragma once

#include "api/report.hpp"

namespace kw::api {

/// `on_draft` may get a good plan, with no bounds, while a long search goes on.
Design design(const Request& request, UserRisks risks, Method method = Method::kiefer_weiss,
              Fit fit = Fit::at_most, const Progress& progress = {},
              const std::function<void(const Design&)>& on_draft = {});

/// The same for limits in the solver's terms, with the model as it is, and with no offer of other
/// risks or hypotheses.
Design design_within(const Request& request, const Risks& limits,
                     Method method = Method::kiefer_weiss, Fit fit = Fit::at_most,
                     const Progress& progress = {},
                     const std::function<void(const Design&)>& on_draft = {});

Design from_multipliers(const Request& request, double lambda0, double lambda1);
Design from_thresholds(const Request& request, Thresholds thresholds);

}  // namespace kw::api
