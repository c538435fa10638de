#include "design/design.hpp"

#include "design/ends.hpp"

namespace kw {
namespace {

[[noreturn]] void refuse(const Problem& problem, Method method, bool impossible, Offer offer) {
  const bool by_time = offer.max_time && !offer.max_samples;
  const double end = by_time ? problem.max_time : problem.schedule.cap;
  std::string message = !impossible ? "One may exist, but no plan was found that keeps both risks"
                        : method == Method::fixed ? "No fixed test can keep both risks"
                                                  : "No plan can exist that keeps both risks";
  Reason reason{impossible ? "no-plan-exists" : "no-plan-found"};
  if (std::isfinite(end)) {
    message += by_time ? " in a total time of at most " + show(end)
                       : " with at most " + show(end) + " observations";
    reason.value = end;
  }
  if (!impossible) message += ", within the budget of the search";
  message += ".";
  if (offer.max_samples || offer.max_time) {
    throw Error(Fault::infeasible, by_time ? "maxTime" : "maxSamples",
                message + offer_in_words(offer), reason, offer);
  }
  if (!problem.past.empty()) {
    throw Error(Fault::infeasible, "past", message + " The past looks leave too little of a risk.",
                reason);
  }
  throw Error(Fault::infeasible, "alpha", message + " Try slightly different risks.", reason);
}

}  // namespace

Solution design(const Problem& problem, Risks limits, Method method, Fit fit,
                const Progress& progress, const Draft& draft) {
  Budget budget(progress);
  Effort effort;
  bool drafted = !draft;
  effort.draft = [&](const Solution& solution) {
    if (!std::exchange(drafted, true)) draft(solution);
  };
  SearchResult result = find_test(problem, limits, method, fit, budget, effort);
  if (result.solution) return std::move(*result.solution);
  const bool ends = problem.schedule.capped() || std::isfinite(problem.max_time);
  refuse(problem, method, result.impossible,
         ends ? working_end(problem, limits, method, budget) : Offer{});
}

}  // namespace kw
