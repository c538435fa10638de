// A request may take several designs: to keep its enumerated α, or to find what its cap allows.
#include "api/designs.hpp"
#include "api/group_sequential.hpp"
#include "api/offers.hpp"
#include "api/z_model.hpp"
#include "design/classical/fixed.hpp"

namespace kw::api {
namespace {

/// A request with the model that it plans with, and its risks in the solver's terms.
struct Planned {
  Request request;
  Risks limits;

  Planned(const Request& given, UserRisks risks)
      : request(given), limits(checked_risks(Frame(given), risks)) {
    if (auto model = given.model->planned(given, risks.alpha, risks.beta)) request.model = model;
  }
};

/// Where the normal approximation can be checked by enumeration, α is lowered until the true one is
/// within 5% of its limit.
Design checked_by_enumeration(const Request& request, UserRisks risks, Method method, Fit fit,
                              const Progress& progress = {},
                              const std::function<void(const Design&)>& on_draft = {}) {
  constexpr double allowed_excess = 1.05;
  constexpr int most_tightenings = 30;
  const double limit = risks.alpha;
  const ZModel* const model = z_model(request);
  std::optional<double> textbook_size;
  for (int turn = 0; turn <= most_tightenings; ++turn) {
    const Planned planned(request, risks);
    Design design =
        turn == 0 ? design_within(planned.request, planned.limits, method, fit, progress, on_draft)
                  : design_within(planned.request, planned.limits, method, fit);
    design.tightened = turn > 0;
    if (turn == 0) textbook_size = design.fractional_size;
    design.fractional_size = textbook_size;
    const double exact = model != nullptr ? model->exact_alpha(design.plan).value_or(0) : 0;
    if (exact <= allowed_excess * limit) return design;
    // The true α falls in steps, so each turn aims further under what is allowed.
    const double room = std::min(0.001 * std::pow(4, turn), 0.04);
    risks.alpha *= std::max((1 - room) * allowed_excess * limit / exact, 0.5);
  }
  throw Error(
      Fault::infeasible, "alpha",
      "No plan was found whose enumerated alpha keeps its limit. Take the first look later.",
      {.name = "no-plan-found"});
}

/// Neyman and Pearson's bound, which is quick.
bool may_exist(const Request& request, UserRisks risks) {
  const Planned planned(request, risks);
  const Problem problem = checked_problem(Frame(planned.request), planned.request);
  return !problem.schedule.capped() ||
         randomised_size(problem, planned.limits) <= problem.schedule.cap;
}

bool can_be_made(const Request& request, UserRisks risks, Method method, Fit fit) {
  const Planned planned(request, risks);
  const Problem problem = checked_problem(Frame(planned.request), planned.request);
  const ZModel* const model = z_model(request);
  if (is_group_sequential(request, method) ||
      (model != nullptr && problem.schedule.cap <= model->most_enumerated())) {
    checked_by_enumeration(request, risks, method, fit);
    return true;
  }
  check_method(planned.request, problem, method);
  Budget budget;
  return find_test(problem, planned.limits, method, fit, budget, {.any_plan = true})
      .solution.has_value();
}

/// Tightening may need more than the cap that the normal approximation offers.
void confirm_cap(Error& error, Request request, UserRisks risks, Method method, Fit fit) {
  const ZModel* const model = z_model(request);
  std::optional<double> cap = error.offer.max_samples;
  while (cap && model != nullptr && *cap <= model->most_enumerated()) {
    if (request.looks_at) request.looks_at->back() = *cap;
    if (!request.looks_at) request.max_samples = cap;
    try {
      checked_by_enumeration(request, risks, method, fit);
      break;
    } catch (const Error& again) {
      if (again.offer.max_samples <= cap) break;
      cap = again.offer.max_samples;
    }
  }
  if (!cap || cap == error.offer.max_samples) return;
  const std::string offered = show(error.offer.max_samples.value_or(0));
  error.message.replace(error.message.rfind(offered), offered.size(), show(*cap));
  error.offer.max_samples = cap;
}

}  // namespace

Design design(const Request& request, UserRisks risks, Method method, Fit fit,
              const Progress& progress, const std::function<void(const Design&)>& on_draft) {
  try {
    return checked_by_enumeration(request, risks, method, fit, progress, on_draft);
  } catch (Error& error) {
    const bool capped =
        error.field == "maxSamples" || error.field == "maxTime" || error.field == "looksAt";
    if (error.fault != Fault::infeasible || !capped) throw;
    confirm_cap(error, request, risks, method, fit);
    const std::array<Feasible, 2> tests{may_exist, [&](const Request& other, UserRisks each) {
                                          return can_be_made(other, each, method, fit);
                                        }};
    offer_within_cap(error, request, risks, tests);
    throw;
  }
}

}  // namespace kw::api
