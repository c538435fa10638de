#pragma once

#include "api/table.hpp"

namespace kw::api {

/// A user's plan that has passed every check, in the user's terms and in the solver's.
class CheckedPlan {
 public:
  /// The table must outlive this.
  explicit CheckedPlan(const Table& table);

  const Frame frame;

  /// The plan with the looks that it lists.
  [[nodiscard]] const Plan& listed() const { return listed_; }
  /// The same, with the further looks that `reach` has given an open plan.
  [[nodiscard]] const Plan& plan() const { return longer_ ? *longer_ : listed_; }
  [[nodiscard]] std::size_t size() const { return plan().looks.size(); }
  [[nodiscard]] double n(std::size_t look) const { return plan().looks[look].n; }
  /// How many looks come at or before n observations.
  [[nodiscard]] std::size_t looks_by(double n) const;
  /// In the user's terms, so that a sum exactly on a limit stops.
  [[nodiscard]] Look look(std::size_t i) const;
  /// The sum at which a region of such a look begins: its limit in the table.
  [[nodiscard]] double least_sum(Region region) const;

  /// Gives an open plan as many looks after n observations as it lists, or more.
  void reach(double n);
  /// Refuses a position at which no run can be going. An open plan reaches well past it.
  void require_going(Position from);

  [[nodiscard]] Position position_in(Position at) const {
    return {at.n, frame.scale().statistic_in(at)};
  }

 private:
  const Table& table_;
  Plan listed_;
  std::optional<Plan> longer_;
  Columns further_;
};

}  // namespace kw::api
