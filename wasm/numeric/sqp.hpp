#pragma once

#include <functional>
#include <vector>

namespace kw {

/// Minimise x[0] subject to constraints(x) ≤ 0. All are smooth, and scaled so that 1 is large.
struct Programme {
  using Vector = std::vector<double>;
  /// `nearby` says that x is within a finite difference of the last point that was not.
  std::function<Vector(const Vector& x, bool nearby)> constraints;
  /// The search ends when a step would gain less than this, and no constraint is broken by more.
  double tolerance;
  int most_steps;
};

/// Sequential quadratic programming with Powell's damped BFGS update and an l1 merit function
/// (Nocedal and Wright, Numerical Optimization, chapter 18). Gradients are forward differences.
/// It returns the last point, which the caller must check.
Programme::Vector minimise_sqp(const Programme& programme, Programme::Vector x);

}  // namespace kw
