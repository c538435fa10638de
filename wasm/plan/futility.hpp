#pragma once

#include "plan/plan.hpp"

namespace kw {

/// The look with its stop to accept overruled. `null` is the decision that accepts.
inline Look overruled(Look look, Action null) {
  const Region stop = look.find(null);
  if (!stop.empty()) look.paint({stop.above, stop.upto, continuing});
  return look;
}

/// The plan whose α is that of this one when futility does not bind.
inline Plan without_futility(Plan plan, Action null) {
  for (std::size_t i = 0; i + 1 < plan.looks.size(); ++i) {
    plan.looks[i] = overruled(plan.looks[i], null);
  }
  return plan;
}

}  // namespace kw
