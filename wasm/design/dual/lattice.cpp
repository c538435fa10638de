#include "design/dual/lattice.hpp"

namespace kw {
namespace {

/// The size of the grid of θ. Guesses leave room for the worst cases of real plans.
constexpr std::size_t most_costs = 48;
constexpr std::size_t most_guesses = 24;

/// A dependent step can be far from the family's own, so it gets every sum with any chance.
constexpr double negligible_if_dependent = 1e-100;

constexpr double typical_negligible = 1e-15;
constexpr double work_of_a_look = 1e3;
constexpr double work_of_a_cell = 20;
constexpr double work_to_lay_a_look = 150;
constexpr double work_to_tabulate = 1e4;

Mask allowed_actions(const Problem& problem, std::size_t looks) {
  const Actions decisions = problem.theta_middle ? any_decision : Actions{low, high};
  Mask mask(looks, (problem.early & decisions) | Actions{continuing});
  mask.begin(looks - 1);
  mask.extend(no_end, decisions);
  for (std::size_t i = 0; i < problem.past.size(); ++i) {
    mask.begin(i);
    for (const Region region : problem.past[i]) mask.extend(to_count(region.upto), {region.action});
  }
  return mask;
}

}  // namespace

Size lattice_size(const Problem& problem, const Risks& limits, double looks) {
  const Family& family = *problem.family;
  const Schedule& schedule = problem.schedule;
  const double last = schedule.n(looks - 1);
  const double likely = family.likely_sums(problem.between(), last / 2, typical_negligible).width();
  // With every stop allowed, the sums that go on span about half of an SPRT's band on each side.
  const double sides = problem.theta_middle ? 4 : 1;
  const double band = -sides * std::log(limits[low] * limits[high]) / problem.log_ratio().slope / 2;
  const bool narrow = problem.early == any_decision &&
                      problem.between().holds(problem.theta.value_or(problem.theta0));
  const double wedge = problem.theta_middle ? last * family.mean(problem.between().width()) / 4 : 0;
  const double width = narrow ? std::min(band + wedge, likely) : likely;
  const double group = last / looks;
  const double taps = family.likely_sums(problem.between(), group, typical_negligible).width() + 1;
  const double cells = std::min(width + taps, 2 * likely + 1);
  return {looks, looks * (work_of_a_look + cells * (std::min(taps, width) + work_of_a_cell)),
          width};
}

Lattice::Lattice(const Problem& problem, std::size_t looks, double negligible, Budget& budget)
    : problem(problem),
      budget(budget),
      negligible_(negligible),
      base_(problem.theta_middle.value_or(problem.indifferent())),
      base_mean_(problem.family->mean(base_)),
      most_(problem.family->support().hi),
      spread_(problem.between()),
      steps_(looks),
      mask_(allowed_actions(problem, looks)) {
  for (std::size_t i = 0; i < looks; ++i) steps_[i].n = problem.schedule.n(static_cast<double>(i));
  for (const Action right : problem.decisions()) add_table(problem.theta_for(right));
  if (problem.theta) {
    costs_.push_back({{table_of(*problem.theta), 1}});
    for (const Term& term : problem.extra) costs_[0].push_back({table_of(term.theta), term.weight});
  }
  lay_steps();
}

void Lattice::add_table(double theta) {
  thetas_.push_back(theta);
  tables_.emplace_back(Tilt(problem, theta, base_), looks());
  spread_ = {std::min(spread_.lo, theta), std::max(spread_.hi, theta)};
}

std::size_t Lattice::table_of(double theta) {
  const std::size_t table = std::find(thetas_.begin(), thetas_.end(), theta) - thetas_.begin();
  if (table == thetas_.size()) add_table(theta);
  return table;
}

void Lattice::lay_steps() {
  const CountFamily& family = counts(*problem.family);
  kernels_.clear();
  for (std::size_t i = 0; i < looks(); ++i) {
    const double size = group(i);
    auto found = kernels_.find(size);
    if (found == kernels_.end()) {
      const Cells window = count_window(
          family, spread_, size, problem.independent() ? negligible_ : negligible_if_dependent);
      found = kernels_.try_emplace(size).first;
      for (const Action right : problem.decisions()) {
        if (problem.independent()) found->second.emplace_back(family, theta(right), size, window);
      }
      found->second.emplace_back(family, base_, size, window);
      budget.spend(work_to_tabulate + 100 * static_cast<double>(window.size()));
    }
    const Range likely = family.likely_sums(spread_, n(i), negligible_);
    steps_[i].kernels = &found->second;
    steps_[i].likely = {to_count(std::floor(likely.lo)), to_count(std::ceil(likely.hi))};
  }
  budget.spend(work_to_lay_a_look * static_cast<double>(looks()));
}

Cells Lattice::inside(const Policy& policy, std::size_t look) const {
  const auto bands = policy[look];
  if (!problem.independent() || bands.size() == 1) return all_cells;
  return {bands.front().value == continuing ? -no_end : bands.front().upto + 1,
          bands.back().value == continuing ? no_end : bands[bands.size() - 2].upto};
}

bool Lattice::add_cost(double theta, Source source) {
  const std::size_t most = source == Source::guess ? most_guesses : most_costs;
  if (problem.theta || costs_.size() >= most) return false;
  theta = problem.nearest(problem.family->parameters().clamp(theta));
  for (std::size_t j = 0; j < costs_.size(); ++j) {
    if (cost_theta(j) == theta) return false;
  }
  const bool covered = spread_.holds(theta);
  costs_.push_back({{table_of(theta), 1}});
  if (!covered) lay_steps();
  return true;
}

Duals Lattice::duals(const Multipliers& multipliers) {
  if (problem.theta) return {{1}, multipliers.lambda};
  for (const Term& term : multipliers.mixture) add_cost(term.theta);
  Duals duals{std::vector<double>(costs_.size()), multipliers.lambda};
  for (const Term& term : multipliers.mixture) {
    std::size_t nearest = 0;
    const auto distance = [&](std::size_t j) { return std::abs(cost_theta(j) - term.theta); };
    for (std::size_t j = 1; j < costs_.size(); ++j) {
      if (distance(j) < distance(nearest)) nearest = j;
    }
    duals.weights[nearest] += term.weight;
  }
  return duals;
}

Multipliers Lattice::multipliers(const Duals& duals) const {
  Multipliers multipliers{{}, duals.lambda};
  for (std::size_t j = 0; j < duals.weights.size(); ++j) {
    if (duals.weights[j] == 0) continue;
    for (const auto [table, weight] : costs_[j]) {
      multipliers.mixture.push_back({theta(table), weight * duals.weights[j]});
    }
  }
  return multipliers;
}

}  // namespace kw
