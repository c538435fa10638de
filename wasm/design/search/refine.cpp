#include "design/search/refine.hpp"

#include "plan/reach.hpp"

namespace kw {
namespace {

/// The relative gap to the lower bound at which the search ends.
constexpr double good_enough = 6e-5;

}  // namespace

Refinement::Refinement(Search& search, const BoundPoint& bound)
    : search_(search),
      bound_(bound),
      costs_(search.problem, bound.multipliers),
      // A limit that does not bind has no multiplier to speak of, but must still be kept.
      prices_{std::max(bound.multipliers.lambda0, 1e-3 * bound.cost / search.limits.alpha),
              std::max(bound.multipliers.lambda1, 1e-3 * bound.cost / search.limits.beta)} {}

bool Refinement::finished() const {
  return search_.best() && search_.best()->objective <= bound_.bound * (1 + good_enough);
}

Standing Refinement::priced(double cost, Risks errors) const {
  return {cost, prices_.alpha * (errors.alpha - search_.limits.alpha),
          prices_.beta * (errors.beta - search_.limits.beta)};
}

double Refinement::promise(const BoundPoint& point) const {
  // A plan made for another θ has a worst case well above its cost there.
  const double detour = std::abs(point.multipliers.theta - bound_.multipliers.theta) /
                        search_.problem.between().width();
  return priced(point.cost * (1 + 10 * detour * detour), point.errors).merit(2);
}

Refinement::State Refinement::judge(Plan plan, double theta) {
  tighten(plan);
  const Figures figures = search_.measure(plan, theta);
  const Peak peak = search_.objective(plan, figures);
  Solution solution{std::move(plan)};
  search_.consider(solution, figures, peak.asn);
  return {std::move(solution.plan), peak.theta.value_or(theta), priced(peak.asn, figures.errors)};
}

std::vector<Move> Refinement::moves_of(State& state) {
  // One more look gives the last one somewhere to continue to.
  const Problem& problem = search_.problem;
  std::vector<Look>& looks = state.plan.looks;
  const double n = problem.schedule.n(static_cast<double>(looks.size()));
  if (n > looks.back().n) looks.push_back({n, costs_.cut(n), costs_.cut(n) + 1});

  std::vector<Term> terms = problem.extra;
  terms.push_back({state.theta, 1});
  std::vector<Move> moves = boundary_moves(state.plan, terms, search_.accuracy().negligible);
  search_.spend_passes(2.0 * static_cast<double>(terms.size() + 2));
  for (Move& move : moves) {
    move.alpha *= prices_.alpha;
    move.beta *= prices_.beta;
  }
  return moves;
}

/// An excess is cheap at first, which lets the plan cross to better ground, and ever dearer after.
/// Neighbouring moves interact, so each proposal is judged by an exact pass.
void Refinement::descend(State state, std::vector<std::size_t> held, double until) {
  std::vector<Move> moves = moves_of(state);
  for (const double severity : {2.0, 6.0, 40.0, 1e3, 1e7}) {
    int steps = 8;
    for (int failures = 0; failures < 3;) {
      if (finished() || search_.spent() > until) return;
      const double gap =
          std::max(state.standing.merit(std::min(severity, 6.0)) - bound_.bound, 1e-9);
      std::vector<Move> open = shortlist(moves, gap);
      std::erase_if(open, [&](const Move& move) {
        return std::find(held.begin(), held.end(), move.limit()) != held.end();
      });
      double work = 20 * static_cast<double>(moves.size());
      const std::vector<Move> chosen =
          choose_moves(state.plan, open, state.standing, severity, steps, work);
      search_.spend(work);
      if (chosen.empty()) break;
      Plan plan = state.plan;
      for (const Move& move : chosen) apply(move, plan);
      // A θ on the edge of the range says nothing of the slope there.
      const bool on_edge = !search_.problem.theta && state.plan.family->variance(state.theta) == 0;
      State next = judge(std::move(plan), on_edge ? bound_.multipliers.theta : state.theta);
      if (next.standing.merit(severity) < state.standing.merit(severity)) {
        state = std::move(next);
        if (!finished()) moves = moves_of(state);
        continue;
      }
      ++failures;
      if (chosen.size() <= 2) held.push_back(chosen.front().limit());
      steps = 1;
    }
    if (state.standing.alpha <= 0 && state.standing.beta <= 0) return;
    held.clear();
  }
}

void Refinement::descend_from(Plan plan, double until) {
  State state = judge(std::move(plan), bound_.multipliers.theta);
  if (!finished()) descend(std::move(state), {}, until);
}

void Refinement::shake(double until) {
  Random random(1);
  State best{};
  std::vector<Move> options;
  double objective = infinity;
  // A short plan has few neighbours, and trying them for ever finds nothing new.
  for (std::size_t idle = 0; search_.best() && !finished() && search_.spent() < until; ++idle) {
    if (search_.best()->objective < objective) {
      best = judge(search_.best()->solution.plan, bound_.multipliers.theta);
      objective = search_.best()->objective;
      options = shortlist(moves_of(best), std::max(objective - bound_.bound, 1e-9));
      idle = 0;
    }
    if (idle >= 4 * options.size()) return;
    Plan plan = best.plan;
    std::vector<std::size_t> held;
    for (std::uint64_t count = 1 + random() % 3; count > 0; --count) {
      const Move& move = options[random() % options.size()];
      apply(move, plan);
      held.push_back(move.limit());
    }
    descend(judge(std::move(plan), bound_.multipliers.theta), held, until);
  }
}

}  // namespace kw
