#pragma once

#include "api/table.hpp"

namespace kw::api {

/// Events in two groups as Bernoulli observations: 1 for an event in B. θ is B's rate ÷ A's.
class TwoGroups final : public Model {
 public:
  explicit TwoGroups(const Fields& fields);

  void check_theta(const std::string& field, double theta, bool hypothesis) const override;
  [[nodiscard]] std::shared_ptr<const Scale> scale(const Thetas& thetas) const override;

  /// B's exposure ÷ A's.
  const double allocation;
};

/// The expected subjects in both groups at each θ, if A's rate is `baseline`.
std::vector<double> subjects(const Table& table, double baseline,
                             const std::vector<double>& thetas);

}  // namespace kw::api
