#include "api/z_model.hpp"

#include "model/normal.hpp"

namespace kw::api {
namespace {

/// Rounding must not add a subject to a size that is whole.
double whole_above(double x) { return std::ceil(x * (1 - 1e-13)); }

class ZScale final : public Scale {
 public:
  ZScale(const ZModel& model, const Thetas& thetas)
      : Scale(model, {}),
        effect_(model.effect),
        origin_(effect_.link(thetas.least())),
        slope_(std::sqrt(model.information(thetas))),
        null_((effect_.link(thetas.theta0) - origin_) * slope_) {}

  [[nodiscard]] double theta_in(double theta) const override {
    return (effect_.link(theta) - origin_) * slope_;
  }
  [[nodiscard]] double theta_out(double theta) const override {
    const double linked = origin_ + theta / slope_;
    return effect_.range.clamp(effect_.logarithmic ? std::exp(linked) : linked);
  }
  [[nodiscard]] bool linear() const override { return !effect_.logarithmic; }
  [[nodiscard]] double statistic_in(Position at) const override {
    return at.n * null_ + at.sum * std::sqrt(at.n);
  }
  [[nodiscard]] double statistic_out(Position at) const override {
    return (at.sum - at.n * null_) / std::sqrt(at.n);
  }
  [[nodiscard]] double estimate(Position at) const override {
    return theta_out(statistic_in(at) / at.n);
  }

 private:
  Effect effect_;
  double origin_;
  double slope_;
  double null_;
};

}  // namespace

ZModel::ZModel(double information, Effect effect, std::optional<double> allocation)
    : Model({std::make_shared<Normal>(1)}),
      effect(effect),
      allocation(allocation),
      information_(information) {}

void ZModel::check_theta(const std::string& field, double theta, bool /*hypothesis*/) const {
  if (effect.logarithmic) return require_positive(field, theta, 1e-9, 1e9);
  const double most = 1e12 / std::sqrt(information_);
  require_within(field, theta, -most, most);
}

std::shared_ptr<const Scale> ZModel::scale(const Thetas& thetas) const {
  return std::make_shared<ZScale>(*this, thetas);
}

Sizes ZModel::sizes() const {
  if (!counts_subjects()) return {};
  const double ratio = allocation.value_or(1);
  return {2, whole_above(1 + std::max(ratio, 1 / ratio))};
}

double ZModel::round_up(double n) const {
  if (!counts_subjects()) return Model::round_up(n);
  const double ratio = allocation.value_or(1);
  return whole_above(n / (1 + ratio)) + whole_above(n * ratio / (1 + ratio));
}

double ZModel::in_a(double n) const {
  // The inverse of round_up: A has the fewest that leave B no more than its share, rounded up.
  const double ratio = allocation.value_or(1);
  const double fewer = std::floor(n / (1 + ratio));
  const double a = n - fewer <= whole_above(fewer * ratio) ? fewer : fewer + 1;
  return std::clamp(a, 1.0, n - 1);
}

void ZModel::check_entry(const char* /*list*/, std::size_t /*index*/, Entry /*entry*/) const {
  throw Error(Fault::invalid, "family",
              "This family has no single observations to add up. Give its analyses to monitor.");
}

Summary ZModel::summarise(const Analysis& /*analysis*/, const Thetas& /*thetas*/,
                          const std::string& field) const {
  throw Error(Fault::invalid, field, field + " must be { n, z } for this family.");
}

double ZModel::allocation_in(const Fields& fields) {
  const double allocation = fields.number("allocation", 1);
  require_positive("allocation", allocation, 1e-3, 1e3);
  return allocation;
}

void ZModel::require_form(bool right, const std::string& field, const char* form) {
  if (right) return;
  throw Error(Fault::invalid, field, field + " must be " + form + " for this family, or { n, z }.");
}

bool is_normal(const Model& model) {
  return model.independent() && dynamic_cast<const Normal*>(model.family.get()) != nullptr;
}

Columns effects_of(const Frame& frame, Columns limits, double precision) {
  const double null = frame.inner().theta_for(frame.decision_for(0));
  for (auto* column : {&limits.low, &limits.high, &limits.inner_low, &limits.inner_high}) {
    for (std::size_t i = 0; i < column->size(); ++i) {
      double& z = (*column)[i];
      if (std::isfinite(z)) z = frame.theta_out(null + z / std::sqrt(limits.n[i] * precision));
    }
  }
  return limits;
}

}  // namespace kw::api
