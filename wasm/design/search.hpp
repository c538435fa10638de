#pragma once

#include <optional>

#include "design/evaluator.hpp"

namespace kw {

enum class Fit { at_most, closest };

/// Gets a good plan while a long search goes on. It is called once at most.
using Draft = std::function<void(const Solution&)>;

/// How hard a design tries.
struct Effort {
  /// Any plan that keeps the limits will do, and the search for one is short. What it finds, the
  /// full search finds too.
  bool any_plan = false;
  /// Called before a long search, if there is a plan by then.
  Draft draft;
};

struct Candidate {
  Solution solution;
  Risks errors;
  double objective;
};

/// One search for a plan: its problem, and the best of the plans offered to it so far.
class Search {
 public:
  Search(const Problem& problem, Risks limits, Fit fit, Budget& budget)
      : problem(problem),
        limits(limits),
        fit(problem.family->discrete() ? fit : Fit::at_most),
        budget(budget),
        evaluator(problem, limits, budget) {}

  /// `objective` may be given if it is known.
  void consider(const Solution& solution, const Characteristics& oc,
                std::optional<double> objective = {});

  /// Whether a plan would become the closest fit. Of two that meet their limits to six digits, the
  /// cheaper is the closer.
  [[nodiscard]] bool closer(const Risks& errors, double cost) const;

  /// The best plan that keeps every limit, and the plan with the least miss.
  [[nodiscard]] const std::optional<Candidate>& best() const { return best_; }
  [[nodiscard]] const std::optional<Candidate>& closest() const { return closest_; }
  [[nodiscard]] const std::optional<Candidate>& chosen() const {
    return fit == Fit::closest ? closest_ : best_;
  }
  /// The best plan's objective, or infinity.
  [[nodiscard]] double to_beat() const { return best_ ? best_->objective : infinity; }

  const Problem& problem;
  const Risks limits;
  const Fit fit;
  Budget& budget;
  Evaluator evaluator;

 private:
  std::optional<Candidate> best_;
  std::optional<Candidate> closest_;
};

}  // namespace kw
