#include "api/behaviour.hpp"

#include <numeric>

#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "plan/duration.hpp"
#include "plan/evaluate.hpp"
#include "plan/simulate.hpp"

namespace kw::api {
namespace {

/// Refuses a finite population that cannot have given the items drawn so far.
void require_in_population(const Model& model, Position from, double theta) {
  if (!model.finite()) return;
  const Range shares{from.sum / model.population(),
                     (model.population() - (from.n - from.sum)) / model.population()};
  require(shares.holds(model.nearest(theta)), "theta",
          "from " + show(shares.lo) + " to " + show(shares.hi) + ", given the items drawn", theta,
          {.name = "range", .least = shares.lo, .most = shares.hi});
}

}  // namespace

void Splits::push_back(const Split& split) {
  accept.push_back(split.accept);
  reject.push_back(split.reject);
  if (split.reject_low) reject_low.push_back(*split.reject_low);
  if (split.reject_high) reject_high.push_back(*split.reject_high);
}

Standing standing_of(const Frame& frame, Action action, bool last) {
  if (action == continuing) return {last ? Status::undecided : Status::going};
  const bool has_side = frame.two_sided() && action != middle;
  return {frame.status(action), has_side ? std::optional(frame.turned(action)) : std::nullopt};
}

std::vector<double> checked_thetas(const Frame& frame, const std::vector<double>& thetas) {
  require(thetas.size() <= 2000, "thetas", "a list of at most 2,000 values",
          static_cast<double>(thetas.size()));
  std::vector<double> inner;
  for (std::size_t i = 0; i < thetas.size(); ++i) {
    inner.push_back(frame.theta_in(indexed("thetas", i), thetas[i]));
  }
  return inner;
}

Evaluation evaluate(const Table& table, double theta, std::optional<Position> from,
                    double fineness) {
  CheckedPlan checked(table);
  const double inner = checked.frame.theta_in("theta", theta);
  require_affordable(checked.listed());
  const Position start = from.value_or(Position{0, 0});
  if (from) checked.require_going(start);
  require_in_population(*table.model, start, theta);
  const Plan rest = rest_of(checked.plan(), checked.position_in(start));
  const double theta_left =
      checked.plan().statistic->theta_after(checked.position_in(start), inner);
  Outcome outcome = kw::evaluate(rest, everything_at(theta_left), {.fineness = fineness});

  Evaluation found{checked.frame.split(outcome.decided), outcome.undecided};
  found.asn = outcome.asn + (rest.timed ? start.sum : start.n);
  found.sd = rest.timed ? duration(rest, inner).sd : sample_number_sd(rest, outcome);
  if (rest.timed) found.failures = outcome.failures + start.n;
  // Looks that have passed get no chance; those beyond the last one listed count as that one.
  std::vector<double>& stopping = found.stopping = std::move(outcome.stopping);
  stopping.insert(stopping.begin(), checked.looks_by(start.n), 0.0);
  const auto last = stopping.begin() + static_cast<std::ptrdiff_t>(table.size()) - 1;
  *last = std::accumulate(last, stopping.end(), 0.0);
  stopping.resize(table.size());
  return found;
}

Curves curves(const Table& table, const std::vector<double>& thetas) {
  const CheckedPlan checked(table);
  const Plan& plan = checked.listed();
  std::vector<Query> queries{{.theta = plan.indifferent()}};
  for (const double theta : checked_thetas(checked.frame, thetas)) {
    queries.push_back({.theta = theta, .decisions = any_decision, .asn = true});
  }
  require_affordable(plan);
  const std::vector<Outcome> outcomes = kw::evaluate(plan, queries, {.negligible = 1e-20});
  Curves curves;
  for (const Outcome& outcome : std::span(outcomes).subspan(1)) {
    curves.push_back(checked.frame.split(outcome.decided));
    curves.undecided.push_back(outcome.undecided);
    curves.asn.push_back(outcome.asn);
  }
  return curves;
}

Profile profile(const Table& table, double theta) {
  const CheckedPlan checked(table);
  const Plan& plan = checked.listed();
  Query query = everything_at(checked.frame.theta_in("theta", theta));
  query.by_decision = true;
  require_affordable(plan);
  const Outcome outcome = kw::evaluate(plan, query);
  Profile profile;
  for (const PerDecision& here : outcome.decided_at) profile.push_back(checked.frame.split(here));
  if (plan.timed) {
    profile.quantiles = duration(plan, query.theta, Profile::chances).quantiles;
    return profile;
  }
  for (const double chance : Profile::chances) {
    profile.quantiles.push_back(sample_number_quantile(plan, outcome, chance));
  }
  return profile;
}

Simulation simulate(const Table& table, const SimulationRequest& request) {
  const CheckedPlan checked(table);
  const Frame& frame = checked.frame;
  const double theta = frame.theta_in("theta", request.theta);
  const auto whole = [](const char* field, double value, double least, double most) {
    require_whole(field, value, least, most);
    return static_cast<std::uint32_t>(value);
  };
  const Runs runs{whole("seed", request.seed, 0, UINT32_MAX), whole("first", request.first, 0, 1e9),
                  whole("runs", request.runs, 1, 1e7), whole("paths", request.paths, 0, 1e4)};
  const auto looks = static_cast<double>(table.size());
  if (request.runs * looks > 1e10) {
    throw Error(Fault::too_large, "runs",
                "runs must be at most " + show(std::floor(1e10 / looks)) +
                    " for a plan this long. Simulate in parts, with first.",
                {.name = "range",
                 .value = request.runs,
                 .least = 1,
                 .most = std::floor(1e10 / looks),
                 .whole = true});
  }
  if (std::min(request.paths, request.runs) * looks > 5e7) {
    throw Error(Fault::too_large, "paths",
                "paths must be at most " + show(std::floor(5e7 / looks)) + " for a plan this long.",
                {.name = "range",
                 .value = request.paths,
                 .least = 0,
                 .most = std::floor(5e7 / looks),
                 .whole = true});
  }

  kw::Simulation found = kw::simulate(checked.listed(), theta, runs);
  Simulation simulation{frame.split(found.decided),
                        found.undecided,
                        std::move(found.stopping),
                        {},
                        std::move(found.times)};
  for (auto& [sums, action] : found.paths) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] = frame.scale().statistic_out({table.n[i], sums[i]});
    }
    simulation.paths.push_back({standing_of(frame, action, true), std::move(sums)});
  }
  return simulation;
}

}  // namespace kw::api
