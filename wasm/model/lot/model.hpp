#pragma once

#include "api/model.hpp"
#include "model/binomial.hpp"
#include "model/lot/draws.hpp"

namespace kw::api {

/// Items drawn from a lot of known size. θ is the share of them that count 1.
class LotModel final : public Model {
 public:
  explicit LotModel(const Fields& fields)
      : Model({std::make_shared<Binomial>(1), std::make_shared<Draws>(fields.number("lotSize"))}) {
    require_whole("lotSize", population(), 1, 1e9);
  }

  /// Rounded apart to whole items, so that the plan keeps its risks at the shares asked for too.
  [[nodiscard]] Thetas tested(const Thetas& given) const override {
    const double size = population();
    const double smaller = count_at_most(given.least() * size, 1) / size;
    const double larger = (count_below(std::max(given.theta0, given.theta1) * size, 1) + 1) / size;
    return given.theta0 < given.theta1 ? Thetas{smaller, larger} : Thetas{larger, smaller};
  }

  [[nodiscard]] const char* excludes(std::string_view option) const override {
    if (option == "theta2") return "a lot";
    if (option == "open") return "a lot, which has an end";
    return option == "2-sprt" ? "a lot, if it is '2-sprt'" : nullptr;
  }
};

}  // namespace kw::api
