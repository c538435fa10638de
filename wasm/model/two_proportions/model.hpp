#pragma once

#include "api/z_model.hpp"

namespace kw::api {

/// θ is B's rate − A's. The statistic is the score, with its variance restricted to theta0.
class TwoProportions final : public ZModel {
 public:
  explicit TwoProportions(const Fields& fields);
  TwoProportions(double baseline, double allocation, std::optional<double> information);

  void check_theta(const std::string& field, double theta, bool hypothesis) const override;
  [[nodiscard]] std::shared_ptr<const Model> planned(const Thetas& thetas, double alpha,
                                                     double beta) const override;
  [[nodiscard]] double information(const Thetas& thetas) const override;
  [[nodiscard]] bool carries_information() const override { return true; }
  [[nodiscard]] Summary summarise(const Analysis& analysis, const Thetas& thetas,
                                  const std::string& field) const override;
  [[nodiscard]] double most_enumerated() const override { return 2000; }
  [[nodiscard]] std::optional<double> exact_alpha(const Table& plan) const override;

 private:
  /// `weight` is z_β ÷ (z_α + z_β).
  [[nodiscard]] double information_at(const Thetas& thetas, double weight) const;

  double baseline_;
  std::optional<double> planned_;
};

struct ExactRisks {
  std::vector<double> alpha;
  std::vector<double> beta;
};

/// By enumeration, at each true rate of A.
ExactRisks exact_risks(const Table& table, const std::vector<double>& baselines);

}  // namespace kw::api
