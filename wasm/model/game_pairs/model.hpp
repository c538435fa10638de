#pragma once

#include "api/z_model.hpp"

namespace kw::api {

/// θ is B's strength over A in normalised Elo, and n counts pairs of games.
class GamePairs final : public ZModel {
 public:
  explicit GamePairs(const Fields& /*fields*/) : GamePairs(1) {}
  explicit GamePairs(double group);

  void check_theta(const std::string& field, double theta, bool hypothesis) const override;
  [[nodiscard]] std::shared_ptr<const Model> planned(const Thetas& thetas, double alpha,
                                                     double beta) const override;
  [[nodiscard]] Sizes sizes() const override { return {1, group_}; }
  [[nodiscard]] Summary summarise(const Analysis& analysis, const Thetas& thetas,
                                  const std::string& field) const override;

 private:
  double group_;
};

}  // namespace kw::api
