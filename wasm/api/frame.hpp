#pragma once

#include "api/model.hpp"

namespace kw::api {

/// A model and its hypotheses, in the user's terms.
struct Question : Thetas {
  std::shared_ptr<const Model> model;
};

/// The question's model, for a `method` that only this `family` has.
template <typename Own>
const Own& model_for(const Question& question, const std::string& method,
                     const std::string& family) {
  if (const auto* own = dynamic_cast<const Own*>(question.model.get())) return *own;
  throw Error(Fault::invalid, "family", "family must be " + family + " for " + method + ".");
}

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

  /// With the hypotheses that the model tests in place of those given.
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const Hypotheses& inner() const { return inner_; }
  [[nodiscard]] const Model& model() const { return *question_.model; }
  [[nodiscard]] const Scale& scale() const { return *scale_; }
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
  /// It may be infinite.
  [[nodiscard]] double theta_out(double theta) const;
  [[nodiscard]] Look look_in(const Look& look) const { return convert(look, true); }
  [[nodiscard]] Look look_out(const Look& look) const { return convert(look, false); }

 private:
  [[nodiscard]] Look convert(const Look& look, bool inward) const;

  Question question_;
  Hypotheses inner_;
  std::shared_ptr<const Scale> scale_;
  std::array<Action, 3> decisions_{low, high, middle};
};

}  // namespace kw::api
