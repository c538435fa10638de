#pragma once

#include "plan/plan.hpp"

/// A plan that is made to end where its data end. The new end spends what the earlier stops have
/// left of `alpha`, the limit on the error under the hypothesis whose decision is `null`. That is
/// the last analysis of Lan and DeMets (1983).
namespace kw {

/// Decides every sum that goes on at the plan's last look. Two sides share what is left equally.
Plan close_last_look(Plan plan, Action null, double alpha);

/// A timed plan that ends at this time, and then decides by the number of its failures. Nothing if
/// `null` is low and even a run with no failure cannot decide against it.
std::optional<Plan> close_at_time(const Plan& plan, double time, Action null, double alpha);

}  // namespace kw
