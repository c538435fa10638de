#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"

namespace kw {

/// The linear program that chooses the next multipliers. It mixes the plans met so far, with shares
/// x:
///
///   minimise z + Σk ceiling_k × excess_k
///   subject to Σ x × cost_j <= z for each cost j,  Σ x × error_k <= limit_k + excess_k,  Σ x = 1.
///
/// Its multipliers are the weights of the costs, which add up to 1, and the λ, which stay under
/// their ceilings. No multipliers within those ceilings give a bound above its value.
class Master {
 public:
  struct Answer {
    double value = 0;
    std::vector<double> weights;
    PerDecision lambda{};
    /// Of the plans, in the order added.
    std::vector<double> shares;
  };

  /// A plan's costs, such as its ASN at each θ of a grid, and its errors.
  struct Column {
    std::span<const double> costs;
    Risks errors;
  };

  /// Limits that are 0 do not exist. λ stays between `floors` and `ceilings`; under a floor, an
  /// error that stays below its limit earns that much.
  static Answer solve(std::span<const Column> columns, const Risks& limits,
                      const PerDecision& floors, const PerDecision& ceilings);
};

}  // namespace kw
