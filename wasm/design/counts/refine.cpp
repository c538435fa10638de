#include "design/counts/refine.hpp"

#include "design/counts/move_choice.hpp"

namespace kw {
namespace {

/// An excess is cheap at first, which lets the policy cross to better ground, and ever dearer
/// after.
constexpr std::array severities{2.0, 6.0, 40.0, 1e3, 1e7};
/// From this severity on, a closest fit pays for errors under their limits too.
constexpr double polishing = 1e3;

/// A limit that does not bind has no multiplier to speak of, but must still be kept. Its stake,
/// λ × limit, is taken to be at least this share of the objective.
constexpr double least_weighted_ratio = 1e-3;

/// A cost with less weight in the bound is not watched.
constexpr double least_weight = 1e-3;

constexpr int first_steps = 8;
constexpr int most_failures = 3;
constexpr double work_to_shortlist = 20;

class Refinement {
 public:
  Refinement(PolicySearch& policies, const Target& target) : policies_(policies), target_(target) {
    for (const Action right : policies.search.problem.decisions()) {
      multipliers_[right] =
          std::max(target.duals.lambda[right],
                   least_weighted_ratio * std::abs(target.bound) / policies.search.limits[right]);
    }
  }

  /// Neighbouring moves interact, so each proposal is judged by an exact pass.
  void run(const Policy& start) {
    State state = evaluator(start);
    std::optional<std::vector<Move>> moves;
    for (const double severity : severities) {
      const bool closest = policies_.search.fit == Fit::closest;
      const Merit merit{severity, closest && severity >= polishing ? severity : 0};
      std::vector<Move> held;
      for (int failures = 0; failures < most_failures;) {
        if (finished()) return;
        if (!moves) moves = moves_of(state);
        const std::vector<Move> chosen =
            propose(state, *moves, held, merit, failures == 0 ? first_steps : 1);
        if (chosen.empty()) break;
        Policy policy = state.measured->policy;
        for (const Move& move : chosen) apply(move, policy);
        State next = evaluator(std::move(policy));
        if (merit(standing(next)) < merit(standing(state))) {
          state = std::move(next);
          moves.reset();
        } else {
          ++failures;
          if (chosen.size() <= 2) held.push_back(chosen.front());
        }
      }
      if (!closest && policies_.search.evaluator.load(state.measured->errors) <= 1) return;
    }
  }

 private:
  struct State {
    std::shared_ptr<Measured> measured;
    std::vector<EdgeCell> edges;
  };

  [[nodiscard]] bool finished() const {
    const Search& search = policies_.search;
    return search.budget.spent() > target_.until ||
           (search.fit != Fit::closest &&
            policies_.to_beat() <= target_.bound * (1 + target_.tolerance));
  }

  State evaluator(Policy policy) {
    State state;
    state.measured = policies_.test(std::move(policy), &state.edges);
    policies_.settle(target_.bound * (1 + target_.tolerance));
    return state;
  }

  /// The policy's largest cost, and of those that the bound weighs, the one furthest from it in θ.
  [[nodiscard]] std::array<std::size_t, 2> watched(const Measured& measured) const {
    const std::vector<double>& costs = measured.costs;
    const std::size_t top = std::max_element(costs.begin(), costs.end()) - costs.begin();
    const Lattice& lattice = policies_.lattice;
    std::size_t rival = top;
    double furthest = lattice.problem.between().width() / 8;
    for (std::size_t j = 0; j < target_.duals.weights.size(); ++j) {
      const double distance = std::abs(lattice.cost_theta(j) - lattice.cost_theta(top));
      if (target_.duals.weights[j] < least_weight || distance < furthest) continue;
      furthest = distance;
      rival = j;
    }
    return {top, rival};
  }

  /// The weight in the bound of the costs that lie nearer to the second one watched.
  [[nodiscard]] double rival_weight(const Measured& measured) const {
    const auto [top, rival] = watched(measured);
    const auto distance = [&](std::size_t a, std::size_t b) {
      return std::abs(policies_.lattice.cost_theta(a) - policies_.lattice.cost_theta(b));
    };
    double weight = 0;
    for (std::size_t j = 0; j < target_.duals.weights.size(); ++j) {
      if (distance(j, rival) < distance(j, top)) weight += target_.duals.weights[j];
    }
    return weight;
  }

  Standing standing(const State& state) {
    Measured& measured = *state.measured;
    policies_.update(measured);
    const auto [top, rival] = watched(measured);
    Standing standing{{}, {measured.costs[top], measured.costs[rival]}};
    for (std::size_t k = 0; k < multipliers_.size(); ++k) {
      standing.errors[k] = multipliers_[k] * (measured.errors[k] - policies_.search.limits[k]);
    }
    return standing;
  }

  std::vector<Move> moves_of(const State& state) {
    policies_.update(*state.measured);
    std::vector<Move> moves =
        boundary_moves(policies_.lattice, *state.measured, state.edges, watched(*state.measured));
    for (Move& move : moves) {
      for (std::size_t k = 0; k < multipliers_.size(); ++k)
        move.effect.errors[k] *= multipliers_[k];
    }
    return moves;
  }

  std::vector<Move> propose(const State& state, const std::vector<Move>& moves,
                            const std::vector<Move>& held, Merit merit, int steps) {
    const Standing now = standing(state);
    const double mild = std::min(merit.severity, severities[1]);
    const Merit mildly{mild, std::min(merit.slack_severity, mild)};
    // At the end of a closest fit only the errors count, and ever smaller moves must mend them.
    const double gap =
        merit.slack_severity > 0 ? mildly({now.errors, {}}) : mildly(now) - target_.bound;
    std::vector<Move> open = shortlist(moves, rival_weight(*state.measured), std::max(gap, 1e-9));
    std::erase_if(open, [&](const Move& move) {
      return std::any_of(held.begin(), held.end(), [&](const Move& h) { return h.clashes(move); });
    });
    Budget& budget = policies_.search.budget;
    budget.spend(work_to_shortlist * static_cast<double>(moves.size()));
    return choose_moves(open, now, merit, steps, budget);
  }

  PolicySearch& policies_;
  const Target& target_;
  PerDecision multipliers_{};
};

}  // namespace

void refine(PolicySearch& policies, const Policy& start, const Target& target) {
  Refinement(policies, target).run(start);
  policies.settle();
}

}  // namespace kw
