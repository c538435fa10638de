#pragma once

#include <string_view>

#include "api/columns.hpp"
#include "error.hpp"
#include "plan/plan.hpp"

/// The contract between the API and a model. Each class here serves the sum of independent
/// observations as it stands, and a model overrides only what differs.
namespace kw::api {

/// The hypotheses in the user's terms.
struct Thetas {
  double theta0 = 0;
  double theta1 = 0;
  std::optional<double> theta2;

  [[nodiscard]] double least() const {
    return std::min({theta0, theta1, theta2.value_or(infinity)});
  }
};

/// Translates θ and the statistic of one question between the user's terms and the solver's. Both
/// rise with the user's, unless the unit is negative. An infinite statistic stays so.
class Scale {
 public:
  Scale(Process process, Units units) : process_(std::move(process)), units_(units) {}
  Scale(const Scale&) = delete;
  Scale& operator=(const Scale&) = delete;
  virtual ~Scale() = default;

  [[nodiscard]] Units units() const { return units_; }
  [[nodiscard]] virtual double theta_in(double theta) const;
  [[nodiscard]] virtual double theta_out(double theta) const;
  /// Whether `theta_out` is a straight line, so that an unbiased estimate stays unbiased.
  [[nodiscard]] virtual bool linear() const { return true; }

  [[nodiscard]] virtual double statistic_in(Position at) const {
    return units_.from_user(at.n, at.sum);
  }
  [[nodiscard]] virtual double statistic_out(Position at) const {
    return units_.to_user(at.n, at.sum);
  }
  /// The ordinary estimate of the user's θ from the user's statistic.
  [[nodiscard]] virtual double estimate(Position at) const {
    return at.sum / at.n / process_.family->trials();
  }

 private:
  Process process_;
  Units units_;
};

/// Some observations of a run: how many, and the numbers that describe them.
struct Entry {
  double n;
  std::span<const double> values;
};

/// Keeps the user's statistic of a run as its entries come.
class Tally {
 public:
  Tally() = default;
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  virtual ~Tally() = default;

  /// The statistic with this entry added, if the data so far have one.
  virtual std::optional<double> add(Entry entry);

 private:
  double total_ = 0;
  double lost_ = 0;
};

/// The sizes at which a model can look: from `least` on, and by default after every `group`.
struct Sizes {
  double least = 1;
  double group = 1;
};

class Model : public Process {
 public:
  explicit Model(Process process) : Process(std::move(process)) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  /// Refuses a user's θ outside its range. A `hypothesis` has a narrower one.
  virtual void check_theta(const std::string& field, double theta, bool hypothesis) const {
    family->check(field, theta, hypothesis);
  }
  /// The hypotheses that are tested in place of those given.
  [[nodiscard]] virtual Thetas tested(const Thetas& given) const { return given; }
  [[nodiscard]] virtual std::shared_ptr<const Scale> scale(const Thetas& thetas) const {
    return std::make_shared<Scale>(*this, family->units(thetas.least()));
  }
  [[nodiscard]] virtual Sizes sizes() const { return {}; }

  /// A size that was computed, rounded up to one that the model can have.
  [[nodiscard]] virtual double round_up(double n) const { return std::ceil(n * (1 - 1e-13)); }

  /// The model to design with in place of this one, if it depends on the risks asked for.
  [[nodiscard]] virtual std::shared_ptr<const Model> planned(const Thetas& /*thetas*/,
                                                             double /*alpha*/,
                                                             double /*beta*/) const {
    return nullptr;
  }

  /// If the model has no use for this option, the words that end "<option> cannot be used with".
  [[nodiscard]] virtual const char* excludes(std::string_view /*option*/) const { return nullptr; }
  /// Refuses an option that is `used` and excluded. `field` is blamed, or else the option.
  void allow(bool used, const char* option, const std::string& field = "") const;
  /// Refuses a row of a user's plan that only this model forbids. Fields are named after `prefix`.
  virtual void check_look(const Columns& /*columns*/, std::size_t /*row*/,
                          const std::string& /*prefix*/) const {}

  /// How many numbers describe one entry of a run.
  [[nodiscard]] virtual std::size_t entry_width() const { return 1; }
  /// Refuses an entry that no data can give. It is `list[index]` to the user.
  virtual void check_entry(const char* list, std::size_t index, Entry entry) const;
  [[nodiscard]] virtual std::unique_ptr<Tally> tally() const { return std::make_unique<Tally>(); }
  /// The values that the user's statistic can have after n observations.
  [[nodiscard]] virtual Range statistics(double n) const;
  /// Refuses any other value.
  void check_statistic(const std::string& field, Position at) const;
};

/// The fields of the user's model, such as "trials".
struct Fields {
  std::function<std::optional<double>(const char*)> find;

  /// Refuses a field that is no number, or that is missing and has no default.
  [[nodiscard]] double number(const char* key, std::optional<double> otherwise = {}) const;
};

/// The model with this family's name, from the list in model/list.cpp.
std::shared_ptr<const Model> make_model(const std::string& family, const Fields& fields);
/// Refuses a field that only some families take, if it is `misplaced`, and names those families.
void refuse_foreign(bool misplaced, const char* field);

}  // namespace kw::api
