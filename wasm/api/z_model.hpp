#pragma once

#include "api/table.hpp"

/// Models whose statistic is a z against theta0, with an information that grows in step with n.
/// They are all one problem: a sum of unit normal observations.
namespace kw::api {

/// One arm's data so far: its totals, or each subject's time and whether the event came then.
struct Arm {
  double n = 0;
  std::optional<double> mean;
  std::optional<double> sd;
  std::optional<double> events;
  bool listed = false;
  std::vector<double> times;
  std::vector<double> ended;
};

/// All the data so far, in one of three forms.
struct Analysis {
  /// n and z.
  std::optional<Position> given;
  /// A and B.
  std::vector<Arm> arms;
  std::vector<double> counts;
  bool final = false;
  bool overrule = false;
};

struct Summary {
  double n = 0;
  double z = 0;
  /// Of θ. It may be infinite.
  double estimate = 0;
  /// Of the data, for θ or its logarithm.
  double information = 0;
  std::optional<double> llr;
};

/// How θ maps to the mean of one unit normal observation.
struct Effect {
  /// The mean is linear in log θ, and not in θ.
  bool logarithmic = false;
  /// Every θ that data can suggest.
  Range range{-infinity, infinity};

  [[nodiscard]] double link(double theta) const { return logarithmic ? std::log(theta) : theta; }
};

class ZModel : public Model {
 public:
  /// `information` is that of one unit of n.
  ZModel(double information, Effect effect, std::optional<double> allocation = {});

  void check_theta(const std::string& field, double theta, bool hypothesis) const override;
  [[nodiscard]] std::shared_ptr<const Scale> scale(const Thetas& thetas) const override;
  [[nodiscard]] Sizes sizes() const override;
  [[nodiscard]] double round_up(double n) const override;
  void check_entry(const char* list, std::size_t index, Entry entry) const override;

  [[nodiscard]] virtual double information(const Thetas& /*thetas*/) const { return information_; }

  /// Whether the information depends on the risks asked for, so that a plan must carry it.
  [[nodiscard]] virtual bool carries_information() const { return false; }

  /// Whether n counts the subjects of two arms.
  [[nodiscard]] virtual bool counts_subjects() const { return allocation.has_value(); }

  /// The subjects in A, of n in both arms.
  [[nodiscard]] double in_a(double n) const;

  /// The statistic of the model's own form of data. A refusal names a cell of `field`.
  [[nodiscard]] virtual Summary summarise(const Analysis& analysis, const Thetas& thetas,
                                          const std::string& field) const;

  /// The largest plan that `exact_alpha` takes.
  [[nodiscard]] virtual double most_enumerated() const { return 0; }

  /// α by enumeration, where the normal one is approximate and the plan is small enough.
  [[nodiscard]] virtual std::optional<double> exact_alpha(const Table& /*plan*/) const {
    return std::nullopt;
  }

  const Effect effect;
  /// B's size ÷ A's, if there are two arms.
  const std::optional<double> allocation;

 protected:
  static double allocation_in(const Fields& fields);
  /// r ÷ (1 + r)², the product of the arms' shares.
  static double balance(double allocation) {
    return allocation / ((1 + allocation) * (1 + allocation));
  }
  /// "analyses[2].b"
  static std::string arm_name(const std::string& field, std::size_t arm) {
    return field + (arm == 0 ? ".a" : ".b");
  }
  /// Refuses data that are not in the model's `form`.
  static void require_form(bool right, const std::string& field, const char* form);

 private:
  double information_;
};

/// Null for any other model.
inline const ZModel* z_model(const Question& question) {
  return dynamic_cast<const ZModel*>(question.model.get());
}

/// Whether the solver sees a sum of independent normal observations.
bool is_normal(const Model& model);

/// The estimates of θ that lie on limits in z, if the data have `precision` times the planned
/// information.
Columns effects_of(const Frame& frame, Columns limits, double precision = 1);

}  // namespace kw::api
