#pragma once

#include "api/z_model.hpp"

namespace kw::api {

/// θ is B's mean − A's. The plan's `sd` only sets the sizes: the data are judged by Welch's t.
class TwoMeans final : public ZModel {
 public:
  explicit TwoMeans(const Fields& fields);

  [[nodiscard]] Summary summarise(const Analysis& analysis, const Thetas& thetas,
                                  const std::string& field) const override;
};

}  // namespace kw::api
