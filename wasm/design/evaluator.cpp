#include "design/evaluator.hpp"

#include "plan/attainable.hpp"
#include "plan/workload.hpp"

namespace kw {
namespace {

/// The relative accuracy to which a search needs a worst case.
constexpr double peak_tolerance = 3e-6;

/// Chances this many times smaller than the smallest limit are dropped.
constexpr double negligible_share = 1e-14;

/// The passes that a fit takes, a search for every peak takes, and one measurement is worth.
constexpr double passes_of_a_fit = 40;
constexpr double passes_for_peaks = 10;
constexpr double passes_to_measure = 1.5;

}  // namespace

Evaluator::Evaluator(const Problem& problem, Risks limits, Budget& budget)
    : problem_(problem), limits_(limits), budget_(budget), accuracy_{1, problem.fineness} {
  for (const Action right : problem.decisions()) {
    accuracy_.negligible = std::min(accuracy_.negligible, negligible_share * limits[right]);
  }
}

Characteristics Evaluator::measure(const Plan& plan, double theta) {
  const bool shape = !problem_.theta && plan.independent() && !plan.timed;
  std::vector<Query> queries{{.theta = plan.nearest(theta), .asn = true, .shape = shape}};
  for (const Action right : plan.decisions()) queries.push_back(error_under(plan, right));
  const std::size_t first_extra = queries.size();
  for (const Term& term : problem_.extra) queries.push_back({.theta = term.theta, .asn = true});
  // From outside the hypotheses, θ0 carries the pass: the errors then come from their usual mesh.
  const bool outside = problem_.theta && !plan.between().holds(theta);
  if (outside) std::swap(queries[0], queries[1]);
  std::vector<Outcome> outcomes = evaluate(plan, queries, accuracy_);
  if (outside) std::swap(outcomes[0], outcomes[1]);

  Characteristics oc{theta, {}, outcomes[0].asn, outcomes[0]};
  for (const Action right : plan.decisions()) {
    oc.errors[right] = outcomes[1 + right].error(right);
  }
  for (std::size_t i = 0; i < problem_.extra.size(); ++i) {
    oc.cost += problem_.extra[i].weight * outcomes[first_extra + i].asn;
  }
  pass_work_ = pass_work(plan, plan.indifferent());
  budget_.expect(passes_of_a_fit * pass_work_);
  spend_passes(passes_to_measure);
  return oc;
}

Peak Evaluator::objective(const Plan& plan, const Characteristics& oc) {
  if (problem_.theta) return {oc.cost, oc.theta};
  if (problem_.regular()) {
    const Peak peak = nearest_peak(plan, oc.theta, oc.at_theta, peak_tolerance);
    if (peak.asn > oc.cost * (1 + peak_tolerance)) spend_passes(passes_to_measure);
    // On counts, a climb that ends no higher than an end of the range may have missed a peak.
    if (!plan.family->discrete() || peak.asn > higher_end(plan).asn * (1 + peak_tolerance)) {
      return peak;
    }
  }
  spend_passes(passes_for_peaks);
  return worst_case(plan);
}

double Evaluator::miss(const Risks& errors) const {
  double most = 0;
  for (const Action right : problem_.decisions()) {
    most = std::max(most, std::abs(errors[right] / limits_[right] - 1));
  }
  return most;
}

double Evaluator::load(const Risks& errors) const {
  double most = 0;
  for (const Action right : problem_.decisions()) {
    most = std::max(most, errors[right] / limits_[right]);
  }
  return most;
}

/// An error within rounding of its limit is settled by the very passes that will report it.
bool Evaluator::keeps(const Plan& plan, const Risks& errors) const {
  const double excess = load(errors) - 1;
  // A shared pass is less accurate for a tiny error where a side has no limit.
  const double noise = problem_.early == any_decision ? 3e-6 : 1e-3;
  const Range doubtful = plan.family->discrete() ? Range{-1e-9, 1e-9} : Range{-noise, 0};
  if (!doubtful.holds(excess)) return excess < 0;
  Plan shown = plan;
  tidy(shown, problem_.constraints());
  return load(errors_of(shown, {.fineness = problem_.fineness})) <= 1;
}

}  // namespace kw
