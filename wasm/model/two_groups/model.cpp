#include "model/two_groups/model.hpp"

#include "api/behaviour.hpp"
#include "model/binomial.hpp"

namespace kw::api {
namespace {

/// The chance that an event is in B.
double chance_of(double ratio, double allocation) {
  return allocation * ratio / (1 + allocation * ratio);
}

class RatioScale final : public Scale {
 public:
  RatioScale(const TwoGroups& model, double least)
      : Scale(model, model.family->units(chance_of(least, model.allocation))),
        allocation_(model.allocation) {}

  [[nodiscard]] double theta_in(double theta) const override {
    return Scale::theta_in(chance_of(theta, allocation_));
  }
  [[nodiscard]] double theta_out(double theta) const override {
    return ratio_of(Scale::theta_out(theta));
  }
  [[nodiscard]] bool linear() const override { return false; }
  [[nodiscard]] double estimate(Position at) const override { return ratio_of(at.sum / at.n); }

 private:
  /// It is infinite if every event is in B.
  [[nodiscard]] double ratio_of(double chance) const {
    return chance < 1 ? chance / ((1 - chance) * allocation_) : infinity;
  }

  double allocation_;
};

}  // namespace

TwoGroups::TwoGroups(const Fields& fields)
    : Model({std::make_shared<Binomial>(1)}), allocation(fields.number("allocation", 1)) {
  require_positive("allocation", allocation, 1e-6, 1e6);
}

void TwoGroups::check_theta(const std::string& field, double theta, bool hypothesis) const {
  require_within(field, theta, 0, 1e9);
  if (hypothesis && theta > 0) require_at_least(field, theta, 1e-50);
}

std::shared_ptr<const Scale> TwoGroups::scale(const Thetas& thetas) const {
  return std::make_shared<RatioScale>(*this, thetas.least());
}

std::vector<double> subjects(const Table& table, double baseline,
                             const std::vector<double>& thetas) {
  const double allocation = model_for<TwoGroups>(table, "subjects", "two-groups").allocation;
  require_positive("baseline", baseline, 1e-50, 1e50);
  std::vector<double> found = curves(table, thetas).asn;
  for (std::size_t i = 0; i < found.size(); ++i) {
    found[i] *= (1 + allocation) / (baseline * (1 + allocation * thetas[i]));
  }
  return found;
}

}  // namespace kw::api
