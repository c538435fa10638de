#pragma once

#include <optional>
#include <vector>

#include "api/table.hpp"

namespace kw::api {

struct Evaluation : Split {
  double undecided = 0;
  double asn = 0;
  double sd = 0;
  std::vector<double> stopping;
  std::optional<double> failures;
};

/// A list of Splits, as columns. The last two are empty for one side.
struct Splits {
  std::vector<double> accept;
  std::vector<double> reject;
  std::vector<double> reject_low;
  std::vector<double> reject_high;

  void push_back(const Split& split);
};

struct Curves : Splits {
  std::vector<double> undecided;
  std::vector<double> asn;
};

struct Profile : Splits {
  static constexpr std::array chances{0.5, 0.8, 0.9, 0.99};

  std::vector<double> quantiles;
};

/// How a run stands, and with two sides, the side of a rejection.
struct Standing {
  Status status = Status::going;
  std::optional<Action> side;
};

/// Of one of the solver's actions, at a look that is the last or not.
Standing standing_of(const Frame& frame, Action action, bool last);

struct Simulation : Split {
  struct Path : Standing {
    std::vector<double> sums;
  };

  double undecided = 0;
  std::vector<double> stopping;
  std::vector<Path> paths;
  std::vector<double> times;
};

struct SimulationRequest {
  double theta = 0;
  double runs = 0;
  double seed = 0;
  double first = 0;
  double paths = 0;
};

Evaluation evaluate(const Table& table, double theta, std::optional<Position> from = {},
                    double fineness = 1);
Curves curves(const Table& table, const std::vector<double>& thetas);
Profile profile(const Table& table, double theta);
Simulation simulate(const Table& table, const SimulationRequest& request);

/// Checks a list of θ, and gives them in the solver's terms.
std::vector<double> checked_thetas(const Frame& frame, const std::vector<double>& thetas);

}  // namespace kw::api
