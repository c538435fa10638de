#include "design/dual/policy_plan.hpp"

#include "plan/attainable.hpp"

namespace kw {
namespace {

Look look_of(const Lattice& lattice, const Policy& policy, std::size_t index, Cells reachable) {
  Look look(lattice.n(index), policy.at(index, reachable.lo));
  Region inside{infinity, -infinity, index + 1 < lattice.looks() ? continuing : high};
  bool fits = true;
  policy.each(index, reachable, [&](Cells part, Action action) {
    const double above = part.lo == reachable.lo ? -infinity : static_cast<double>(part.lo - 1);
    const double upto = part.hi == reachable.hi ? infinity : static_cast<double>(part.hi);
    fits = look.paint({above, infinity, action}) && fits;
    if (action != low) inside.above = std::min(inside.above, above);
    if (action != high) inside.upto = upto;
  });
  if (fits && (look.plain() || (cuts_allowed(lattice.problem) && look.holdable()))) return look;
  look = Look(look.n, inside.above, inside.upto);
  look.paint(inside);
  return look;
}

}  // namespace

bool cuts_allowed(const Problem& problem) {
  const auto outside = [&](const Term& term) { return !problem.between().holds(term.theta); };
  return !problem.theta_middle && problem.theta &&
         (outside({*problem.theta, 1}) ||
          std::any_of(problem.extra.begin(), problem.extra.end(), outside));
}

Plan plan_of(const Lattice& lattice, const Policy& policy) {
  const Problem& problem = lattice.problem;
  Plan plan{problem, {}};
  Cells reachable{0, 0};
  for (std::size_t i = 0; i < lattice.looks(); ++i) {
    reachable.hi = to_count(static_cast<double>(reachable.hi) +
                            lattice.group(i) * problem.family->support().hi);
    plan.looks.push_back(i < problem.past.size() ? problem.past[i]
                                                 : look_of(lattice, policy, i, reachable));
    reachable = reachable.within(plan.looks.back().going().cells());
    if (reachable.empty()) break;
  }
  curtail(plan, problem.constraints());
  return plan;
}

Policy policy_of(const Lattice& lattice, const Plan& plan) {
  Policy policy(lattice.looks(), continuing);
  const std::size_t last = std::min(plan.looks.size(), lattice.looks()) - 1;
  for (std::size_t i = 0; i < lattice.looks(); ++i) {
    policy.begin(i);
    if (i < last) {
      for (const Region region : plan.looks[i]) policy.extend(to_count(region.upto), region.action);
      continue;
    }
    const Count cut =
        std::clamp(to_count(plan.looks[last][0].upto), Count{-1}, lattice.likely(last).hi);
    policy.extend(cut + lattice.centre(i) - lattice.centre(last), low);
    policy.extend(no_end, high);
  }
  return policy;
}

}  // namespace kw
