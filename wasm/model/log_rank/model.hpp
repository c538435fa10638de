#pragma once

#include "api/z_model.hpp"

namespace kw::api {

/// θ is B's hazard ÷ A's, and n counts events. The information is Schoenfeld's (1981).
class LogRank final : public ZModel {
 public:
  explicit LogRank(const Fields& fields);

  [[nodiscard]] bool counts_subjects() const override { return false; }
  [[nodiscard]] Summary summarise(const Analysis& analysis, const Thetas& thetas,
                                  const std::string& field) const override;
};

/// Entry is uniform over the accrual period. Survival and dropout are exponential.
struct Recruitment {
  /// Of survival in A.
  double median;
  double accrual;
  double follow_up;
  double dropout;
};

struct Calendar {
  double a;
  double b;
  /// For each look.
  std::vector<double> times;
  std::vector<double> entered;
};

/// The subjects with whom the last look is expected at the end of follow-up, under theta1.
Calendar calendar(const Table& table, const Recruitment& recruitment);

}  // namespace kw::api
