#pragma once

#include "api/table.hpp"

/// Figures that only some models have.
namespace kw::api {

struct Nominal {
  double z;
  double p;
};

/// Normal data: each limit as the ordinary test of theta0 would see it.
struct NominalLimits {
  using Column = std::vector<std::optional<Nominal>>;

  Column low;
  Column high;
  Column inner_low;
  Column inner_high;
};

enum class MisfitReason { clumped, spread_high, spread_low };

struct Misfit {
  MisfitReason reason;
  double ratio;
  double p_value;
};

NominalLimits nominal(const Table& table);
std::vector<double> peeking(const Question& question, double alpha, double count);
std::optional<Misfit> misfit(const Model& model, std::vector<double> observations);

}  // namespace kw::api
