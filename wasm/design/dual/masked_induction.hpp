#pragma once

#include "design/dual/backward_pass.hpp"

namespace kw {

struct Optimum {
  Policy policy;
  /// Its Lagrangian. No test that keeps to the mask has a smaller one, randomised or not.
  double minimum;
};

/// Minimises the Lagrangian by backward induction, with only the actions that the mask allows:
///
///   V(n, s) = min(each decision's charge, the group's cost + Σ f(x) V(next n, s + x))
///
/// It assumes nothing of the policy's shape. The mask must allow some action at every sum.
Optimum induct_masked(Lattice& lattice, const Duals& duals, const Mask& mask, Ending ending);

}  // namespace kw
