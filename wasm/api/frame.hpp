#pragma once

#include "model/two_groups.hpp"
#include "plan/plan.hpp"

namespace kw::api {

struct Model : Process {
  /// If given, the user's θ is a ratio of rates, and the process is the Bernoulli.
  std::optional<TwoGroups> groups;
};

/// The model with this family's name. `field` gives one of its own fields, such as "trials".
Model make_model(const std::string& family,
                 const std::function<std::optional<double>(const char*)>& field);

/// The hypotheses in the user's terms.
struct Question {
  Model model;
  double theta0 = 0;
  double theta1 = 0;
  std::optional<double> theta2;
};

enum class Status { going, accept, reject, undecided };

/// A figure for each of the user's decisions. With two sides, `reject` has two parts.
struct Split {
  double accept = 0;
  double reject = 0;
  std::optional<double> reject_low;
  std::optional<double> reject_high;
};

/// Translates between the user's terms and the solver's. The user's hypotheses come in any order
/// and any units; the solver's rise, in the family's own units.
class Frame {
 public:
  /// Checks the user's hypotheses.
  explicit Frame(const Question& given);

  /// As given, but in a lot they are rounded to whole items.
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const Hypotheses& inner() const { return inner_; }
  [[nodiscard]] Units units() const { return units_; }
  [[nodiscard]] bool two_sided() const { return question_.theta2.has_value(); }

  /// The solver's decision that is right under the user's theta0, theta1 or theta2.
  [[nodiscard]] Action decision_for(int hypothesis) const { return decisions_.at(hypothesis); }
  /// A side as the other party sees it: the solver's sums may fall as the user's rise.
  [[nodiscard]] Action turned(Action action) const;
  /// Of one of the solver's actions.
  [[nodiscard]] Status status(Action action) const;
  [[nodiscard]] Split split(const PerDecision& decided) const;

  /// Checks a θ that may be on the edge of the range.
  [[nodiscard]] double theta_in(const std::string& field, double theta) const;
  /// It is infinite for a ratio whose events are all in B.
  [[nodiscard]] double theta_out(double theta) const;
  /// The user's θ for a mean of the user's observations.
  [[nodiscard]] double theta_of_mean(double mean) const;
  [[nodiscard]] Look look_in(const Look& look) const { return convert(look, true); }
  [[nodiscard]] Look look_out(const Look& look) const { return convert(look, false); }

 private:
  void check(const std::string& field, double theta, bool hypothesis) const;
  void round_to_items();
  [[nodiscard]] double scaled(double theta) const;
  [[nodiscard]] Look convert(const Look& look, bool inward) const;

  Question question_;
  Hypotheses inner_;
  Units units_;
  std::array<Action, 3> decisions_{low, high, middle};
};

}  // namespace kw::api
