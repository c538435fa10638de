#pragma once

#include <cstdint>
#include <vector>

#include "plan/plan.hpp"

namespace kw {

struct Runs {
  std::uint32_t seed = 0;
  std::uint32_t first = 0;
  std::uint32_t count = 0;
  /// How many of them keep their paths.
  std::uint32_t paths = 0;
};

struct Path {
  std::vector<double> sums;
  /// `continuing` if it was left undecided.
  Action action = continuing;
};

struct Simulation {
  PerDecision decided{};
  double undecided = 0;
  std::vector<double> stopping;
  std::vector<Path> paths;
  /// Time on test: the total time of each run.
  std::vector<double> times;
};

/// Each run has its own random stream, so a simulation done in parts equals one done whole. It
/// shares no table with the evaluator, and so checks it.
Simulation simulate(const Plan& plan, double theta, Runs runs);

}  // namespace kw
