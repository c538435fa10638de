#pragma once

#include "design/cutting_planes.hpp"
#include "design/dual/lagrangian.hpp"
#include "design/search/move_choice.hpp"

namespace kw {

/// Moves single boundary cells of a plan of counts, to spend the error that it leaves unused or to
/// win back what it overspends. This finds plans that no multipliers give. They go to the Search.
class Refinement {
 public:
  /// `bound` is the best lower bound known; its multipliers price the errors.
  Refinement(Search& search, const BoundPoint& bound);

  /// Whether the best plan is so near the bound that more work would not show.
  [[nodiscard]] bool finished() const;
  /// How promising a start is; less is better.
  [[nodiscard]] double promise(const BoundPoint& point) const;

  /// Each works until it gains no more, or the Search has spent `until`.
  void descend_from(Plan plan, double until);
  /// Descends again and again from random changes to the best plan.
  void shake(double until);

 private:
  struct State {
    Plan plan;
    double theta;  // at which its objective is taken
    Standing standing;
  };

  [[nodiscard]] Standing priced(double cost, Risks errors) const;
  State judge(Plan plan, double theta);
  std::vector<Move> moves_of(State& state);
  void descend(State state, std::vector<std::size_t> held, double until);

  Search& search_;
  BoundPoint bound_;
  Lagrangian costs_;
  Risks prices_;
};

}  // namespace kw
