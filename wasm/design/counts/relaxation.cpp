#include "design/counts/relaxation.hpp"

#include "design/dual/masked_induction.hpp"
#include "design/dual/master.hpp"

namespace kw {
namespace {

constexpr int most_steps = 300;
/// How many policies are kept: fewer if they are long, so that their looks do not pass the third.
constexpr std::size_t most_members = 48;
constexpr std::size_t least_members = 10;
constexpr std::size_t most_member_looks = 1'000'000;
constexpr double largest_step = 10;
constexpr double least_stride = 0.15;

/// λ × limit, as a share of the objective: the least that is tried, the least that the box always
/// includes, and the most before rounding would swamp the bound.
constexpr double least_weighted_ratio = 1e-9;
constexpr double small_weighted_ratio = 0.02;
constexpr double largest_weighted_ratio = 1e9;

/// The relative accuracy of a least Lagrangian.
constexpr double rounding = 1e-11;

/// A local maximum of the ASN within this share of the highest may become the worst case.
constexpr double rival_peak = 0.97;

double work_of_master(std::size_t costs, std::size_t members) {
  const auto rows = static_cast<double>(costs + 4);
  return 3e3 + 2 * rows * rows * (rows + static_cast<double>(members));
}

/// The multipliers that the Master may propose.
struct Box {
  PerDecision floors{};
  PerDecision ceilings{};
};

Box box_around(const Search& search, const PerDecision& lambda, double step, double objective) {
  Box box;
  for (const Action right : search.problem.decisions()) {
    const double unit = objective / search.limits[right];
    const bool small = lambda[right] < small_weighted_ratio * unit;
    box.floors[right] = small ? least_weighted_ratio * unit : lambda[right] / step;
    box.ceilings[right] = std::max(lambda[right], small_weighted_ratio * unit) * step;
  }
  return box;
}

/// Mixes the members anew, and sorts them.
Master::Answer mix(PolicySearch& policies, Relaxation& relaxation, const Box& box,
                   const Risks& limits) {
  auto& members = relaxation.members;
  std::vector<Master::Column> columns;
  columns.reserve(members.size());
  for (const auto& member : members) {
    policies.update(*member.measured);
    columns.push_back({member.measured->costs, member.measured->free_errors});
  }
  Master::Answer answer = Master::solve(columns, limits, box.floors, box.ceilings);
  policies.search.budget.spend(work_of_master(answer.weights.size(), members.size()));
  for (std::size_t i = 0; i < members.size(); ++i) members[i].share = answer.shares[i];
  // The newest comes first among those with no share, so the oldest are the ones to be dropped.
  std::rotate(members.begin(), members.end() - 1, members.end());
  std::stable_sort(members.begin(), members.end(),
                   [](const auto& a, const auto& b) { return a.share > b.share; });
  const std::size_t kept =
      std::clamp(most_member_looks / policies.lattice.looks(), least_members, most_members);
  if (members.size() > kept) members.resize(kept);
  return answer;
}

Duals part_way(Duals from, const Duals& to, double share) {
  from.weights.resize(to.weights.size());
  for (std::size_t j = 0; j < to.weights.size(); ++j) {
    from.weights[j] = (1 - share) * from.weights[j] + share * to.weights[j];
  }
  for (std::size_t k = 0; k < to.lambda.size(); ++k) {
    from.lambda[k] = (1 - share) * from.lambda[k] + share * to.lambda[k];
  }
  return from;
}

Risks mixed_errors(const Relaxation& relaxation) {
  Risks errors{};
  for (const auto& [measured, duals, share] : relaxation.members) {
    for (std::size_t k = 0; k < errors.size(); ++k) errors[k] += share * measured->free_errors[k];
  }
  return errors;
}

}  // namespace

void raise_bound(PolicySearch& policies, const Mask& mask, Relaxation& relaxation, Goal goal) {
  const Search& search = policies.search;
  Duals tried = relaxation.duals;
  double step = goal.first_step;
  double best = -infinity;
  double stride = 1;
  double upper = infinity;
  for (int turn = 0; turn < most_steps; ++turn) {
    Optimum optimum = induct_masked(policies.lattice, tried, mask, Ending::free);
    const double weighted = Multipliers{{}, tried.lambda}.of(search.limits);
    const double bound = optimum.minimum * (1 - rounding) - weighted;
    const bool gained = bound > best;
    // The planes promise too much far from the points met. After a step that fell well short, the
    // next goes only part of the way.
    stride = best - bound > upper - best ? std::max(stride / 2, least_stride)
                                         : std::min(stride * 1.3, 1.0);
    if (gained) {
      best = bound;
      relaxation.duals = tried;
      relaxation.minimum = optimum.minimum;
      relaxation.bound = std::max(relaxation.bound, bound);
    }
    if (relaxation.bound >= goal.enough) return;
    relaxation.members.push_back(
        {policies.test(std::move(optimum.policy)), std::make_shared<Duals>(tried)});
    goal.enough = std::min(goal.enough, policies.to_beat());

    const double objective = relaxation.members.back().measured->objective();
    const double allowed =
        std::max(goal.tolerance * std::max(best, objective),
                 std::isinf(goal.enough) ? 0 : goal.gap_share * (goal.enough - best));
    Master::Answer answer;
    Box box;
    // While the mixture breaks a limit, a wider box may hold far better multipliers.
    for (double width = step;; width *= width) {
      box = box_around(search, relaxation.duals.lambda, width, objective);
      answer = mix(policies, relaxation, box, search.limits);
      if (answer.value - best > allowed) break;
      const bool keeps = search.evaluator.load(mixed_errors(relaxation)) <= 1 + 100 * rounding;
      if (keeps || width * weighted > largest_weighted_ratio * objective) return;
    }
    if (search.budget.spent() > goal.until || weighted > largest_weighted_ratio * objective) return;
    // A step that told the Master nothing new was too short.
    if (std::abs(answer.value - upper) <= rounding * objective ||
        policies.lattice.looks() <= few_looks)
      stride = 1;
    upper = answer.value;
    tried = part_way(relaxation.duals, {std::move(answer.weights), answer.lambda}, stride);
    const auto on_edge = [&](Action right) {
      const double lambda = answer.lambda[right];
      return lambda >= box.ceilings[right] || lambda <= box.floors[right];
    };
    const auto decisions = search.problem.decisions();
    if (gained && turn > 0 && std::any_of(decisions.begin(), decisions.end(), on_edge)) {
      step = std::min(step * std::sqrt(step), largest_step);
    }
  }
}

void try_mean_multipliers(PolicySearch& policies, Relaxation& relaxation, double margin) {
  Risks limits = policies.search.limits;
  for (double& limit : limits) limit *= 1 - margin;
  const double objective = relaxation.members.front().measured->objective();
  mix(policies, relaxation,
      box_around(policies.search, relaxation.duals.lambda, largest_step, objective), limits);
  Lattice& lattice = policies.lattice;
  Duals mean;
  double total = 0;
  for (const auto& member : relaxation.members) {
    if (member.share == 0) continue;
    total += member.share;
    Duals next = *member.duals;
    next.weights.resize(lattice.costs().size());
    mean = part_way(mean, next, member.share / total);
  }
  Policy policy = induct_masked(lattice, mean, lattice.mask(), Ending::free).policy;
  relaxation.members.insert(relaxation.members.begin(),
                            {policies.test(std::move(policy)), std::make_shared<Duals>(mean), 1});
}

bool follow_peaks(PolicySearch& policies, const Relaxation& relaxation, double tolerance) {
  Lattice& lattice = policies.lattice;
  const Problem& problem = lattice.problem;
  if (problem.theta || relaxation.members.empty()) return false;
  std::vector<std::pair<double, double>> curve;
  for (std::size_t j = 0; j < lattice.costs().size(); ++j)
    curve.emplace_back(lattice.cost_theta(j), 0);
  double highest = 0;
  for (const auto& [measured, duals, share] : relaxation.members) {
    if (share == 0) continue;
    policies.update(*measured);
    for (std::size_t j = 0; j < curve.size(); ++j) {
      highest = std::max(highest, curve[j].second += share * measured->costs[j]);
    }
  }
  std::sort(curve.begin(), curve.end());

  bool added = false;
  const std::size_t last = curve.size() - 1;
  for (std::size_t j = 0; j <= last && last >= 2; ++j) {
    const auto [theta, asn] = curve[j];
    const bool summit =
        (j == 0 || asn > curve[j - 1].second) && (j == last || asn >= curve[j + 1].second);
    if (!summit || asn < rival_peak * highest) continue;
    if (j == 0 || j == last) {
      const auto [inner, inner_asn] = curve[j == 0 ? 1 : last - 1];
      if (asn - inner_asn <= tolerance * asn) continue;
      if (lattice.add_cost(theta + 2 * (theta - inner))) {
        added = true;
        continue;
      }
    }
    // The top of the parabola through three points.
    const std::size_t mid = std::clamp<std::size_t>(j, 1, last - 1);
    const auto [left, at_left] = curve[mid - 1];
    const auto [centre, at_centre] = curve[mid];
    const auto [right, at_right] = curve[mid + 1];
    const double rise = (at_centre - at_left) / (centre - left);
    const double bend = ((at_right - at_centre) / (right - centre) - rise) / (right - left);
    if (!(bend < 0)) continue;
    const double top = (left + centre - rise / bend) / 2;
    const double at_top = at_left + (top - left) * (rise + bend * (top - centre));
    if (left < top && top < right && at_top > highest * (1 + tolerance)) {
      added = lattice.add_cost(top) || added;
    }
  }
  return added;
}

}  // namespace kw
