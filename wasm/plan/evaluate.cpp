#include "plan/evaluate.hpp"

namespace kw {
namespace {

/// Whether a pass under `base` can serve `theta`: no group tells them so well apart that the paths
/// of one underflow under the other, and a quadrature mesh for one suits the other.
bool serves(const Plan& plan, double base, double theta, double largest_group) {
  if (theta == base) return true;
  const Family& family = *plan.family;
  const double variance = family.variance(theta);
  if (variance == 0 || family.variance(base) == 0) return false;
  if (largest_group * family.divergence(theta, base) > 100) return false;
  const double ratio = variance / family.variance(base);
  return family.discrete() ||
         (plan.between().holds(theta) ? ratio > 1e-2 && ratio < 1e3 : ratio > 0.1 && ratio < 10);
}

/// Adds what happens to one query's runs at a look.
void take_look(SubDensity& recursion, std::size_t which, const Query& query, const Look& look,
               Outcome& outcome) {
  PerDecision here{};
  for (const Region region : look) {
    if (!query.decisions.has(region.action)) continue;
    const double chance = recursion.chance(which, region);
    here[region.action] += chance;
    outcome.decided[region.action] += chance;
  }
  if (query.stopping) outcome.stopping.push_back(here[low] + here[high] + here[middle]);
  if (query.by_decision) outcome.decided_at.push_back(here);
}

/// One pass. Returns whether each query was answered.
std::vector<bool> carry(const Plan& plan, std::span<const Query> queries,
                        std::span<Outcome> outcomes, Accuracy accuracy) {
  std::vector<double> thetas;
  thetas.reserve(queries.size());
  for (const Query& query : queries) thetas.push_back(query.theta);
  const auto recursion = make_sub_density(plan, thetas, accuracy);
  const double variance = plan.family->variance(thetas[0]);

  bool going = true;
  for (std::size_t i = 0; i < plan.looks.size() && going; ++i) {
    const double size = plan.group(i);
    going = false;
    for (std::size_t which = 0; which < queries.size(); ++which) {
      if (!recursion->live(which)) continue;
      const Query& query = queries[which];
      Outcome& outcome = outcomes[which];
      double mass = 1;
      if (query.shape) {
        const Moments moments = recursion->moments();
        mass = moments.mass;
        outcome.slope += size * moments.first;
        outcome.curvature += size * (moments.second - (plan.looks[i].n - size) * variance * mass);
      } else if (query.asn || i % 32 == 31) {
        mass = recursion->mass(which);
      }
      if (i > 0) outcome.failures += mass;
      if (mass < accuracy.negligible) {
        recursion->retire(which);
        continue;
      }
      going = true;
      outcome.asn += size * std::min(mass, 1.0);
      if (!query.decisions.empty()) take_look(*recursion, which, query, plan.looks[i], outcome);
    }
    if (going) recursion->advance();
  }

  std::vector<bool> answered;
  for (std::size_t which = 0; which < queries.size(); ++which) {
    Outcome& outcome = outcomes[which];
    for (double& chance : outcome.decided) chance = std::clamp(chance, 0.0, 1.0);
    if (recursion->live(which)) outcome.undecided = std::min(recursion->mass(which), 1.0);
    // A failure has come if the run went on after it, or stopped low. Wald's identity gives the
    // time.
    outcome.failures = plan.timed ? outcome.failures + outcome.undecided + outcome.decided[low] : 0;
    if (plan.timed) outcome.asn = thetas[which] * outcome.failures;
    if (queries[which].by_decision) outcome.decided_at.resize(plan.looks.size());
    if (queries[which].stopping) {
      outcome.stopping.resize(plan.looks.size());
      outcome.stopping.back() += outcome.undecided;
    }
    answered.push_back(!recursion->lost(which));
  }
  return answered;
}

}  // namespace

std::vector<Outcome> evaluate(const Plan& plan, std::span<const Query> queries, Accuracy accuracy) {
  double largest_group = 0;
  for (std::size_t i = 0; queries.size() > 1 && i < plan.looks.size(); ++i) {
    largest_group = std::max(largest_group, plan.group(i));
  }
  std::vector<Outcome> outcomes(queries.size());
  std::vector<bool> done(queries.size());
  for (std::size_t base = 0; base < queries.size(); ++base) {
    if (done[base]) continue;
    std::vector<std::size_t> members;
    std::vector<Query> served;
    for (std::size_t i = base; i < queries.size(); ++i) {
      Query query = queries[i];
      query.theta = plan.nearest(query.theta);
      if (done[i] || !serves(plan, plan.nearest(queries[base].theta), query.theta, largest_group)) {
        continue;
      }
      if (plan.timed && query.asn) query.decisions = query.decisions | Actions{low};
      members.push_back(i);
      served.push_back(query);
    }
    std::vector<Outcome> found(served.size());
    const std::vector<bool> answered = carry(plan, served, found, accuracy);
    for (std::size_t k = 0; k < members.size(); ++k) {
      done[members[k]] = answered[k];
      outcomes[members[k]] = std::move(found[k]);
    }
  }
  return outcomes;
}

Risks errors_of(const Plan& plan, Accuracy accuracy) {
  Risks errors{};
  for (const Action right : plan.decisions()) {
    errors[right] = evaluate(plan, error_under(plan, right), accuracy).error(right);
  }
  return errors;
}

double sample_number_sd(const Plan& plan, const Outcome& outcome) {
  double variance = 0;
  for (std::size_t i = 0; i < plan.looks.size(); ++i) {
    const double offset = plan.looks[i].n - outcome.asn;
    variance += outcome.stopping[i] * offset * offset;
  }
  return std::sqrt(variance);
}

double sample_number_quantile(const Plan& plan, const Outcome& outcome, double chance) {
  double later = 0;
  std::size_t i = plan.looks.size() - 1;
  for (; i > 0; --i) {
    later += outcome.stopping[i];
    if (later > (1 - chance) * (1 + 1e-12)) break;
  }
  return plan.looks[i].n;
}

Plan rest_of(const Plan& plan, Position from) {
  Plan rest{plan, {}, plan.open};
  for (const Look& look : plan.looks) {
    if (look.n <= from.n) continue;
    rest.looks.push_back(look.moved(look.n - from.n, [&](double edge) { return edge - from.sum; }));
  }
  rest.statistic = plan.statistic->after(from);
  return rest;
}

}  // namespace kw
