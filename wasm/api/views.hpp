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

struct Inspection {
  std::vector<double> aoq;
  std::vector<double> ati;
  double aoql = 0;
  double aoql_theta = 0;
};

enum class MisfitReason { clumped, spread_high, spread_low };

struct Misfit {
  MisfitReason reason;
  double ratio;
  double p_value;
};

NominalLimits nominal(const Table& table);
Inspection inspection(const Table& table, const std::vector<double>& thetas);
std::vector<double> subjects(const Table& table, double baseline,
                             const std::vector<double>& thetas);
std::vector<double> peeking(const Question& question, double alpha, double count);
std::optional<Misfit> misfit(const Model& model, std::vector<double> observations);

}  // namespace kw::api
