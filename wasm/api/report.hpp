#pragma once

#include "api/request.hpp"

namespace kw::api {

/// The API's Design, in the user's terms.
struct Design {
  Table plan;
  double alpha = 0;
  double beta = 0;
  double undecided0 = 0;
  double undecided1 = 0;
  double asn0 = 0;
  double asn1 = 0;
  std::optional<double> beta2;
  std::optional<double> undecided2;
  std::optional<double> asn2;
  double worst_asn = 0;
  std::optional<double> worst_theta;
  double theta = 0;
  double asn = 0;
  double q99 = 0;
  /// Infinite for a plan with no end.
  double max_samples = infinity;
  std::optional<double> max_time;
  std::optional<double> objective;
  std::optional<double> lower_bound;
  std::optional<double> plan_bound;
  std::optional<double> lambda0;
  std::optional<double> lambda1;
  std::optional<double> lambda2;
  std::optional<double> log_a;
  std::optional<double> log_b;
  std::optional<double> fractional_size;
  /// It was made for a smaller α than was asked for, as its enumerated α was too large.
  bool tightened = false;
};

/// What a Design says of its plan's worth.
enum class Claim { nothing, objective, bounds };

Risks errors_in(const Frame& frame, const Design& design);
bool keeps(const Frame& frame, const Design& design, const Risks& limits);

/// Tidies a solution and gives its figures, each from a direct pass over the plan as the user gets
/// it. Every design leaves through here, and is refused unless it is a valid plan that keeps its
/// caps and `limits`. The bounds refer to those, or without them to the achieved errors.
Design report(const Frame& frame, const Aim& aim, const Problem& problem, Solution solution,
              Claim claim, std::optional<Risks> limits = {});

Design assess(const Table& table, const std::optional<Aim>& aim = {});

}  // namespace kw::api
