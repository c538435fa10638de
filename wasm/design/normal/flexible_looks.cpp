#include "design/normal/flexible_looks.hpp"

#include "numeric/roots.hpp"
#include "plan/evaluate.hpp"
#include "plan/futility.hpp"

namespace kw {
namespace {

/// An analysis counts as at least this much larger than the one before, which bounds the mesh. That
/// understates their correlation, and so errs on the safe side of α.
constexpr double least_growth = 1 + 5e-5;

}  // namespace

FlexibleLooks::FlexibleLooks(const Plan& plan, const NormalTest& test,
                             const std::optional<Spending>& spending)
    : plan_(&plan), test_(test), spending_(spending), errors_(test) {}

void FlexibleLooks::measure_plan() {
  const Plan& plan = *plan_;
  const Action null = test_.null;
  spent_.resize(plan.looks.size());
  const auto add_up = [&](const Plan& rule, Action right, Actions decisions) {
    const Query query{.theta = plan.theta_for(right), .decisions = decisions, .by_decision = true};
    const std::vector<PerDecision> chances = evaluate(rule, query, {1e-30}).decided_at;
    for (const Action action : plan.decisions()) {
      double total = 0;
      for (std::size_t k = 0; decisions.has(action) && k < spent_.size(); ++k) {
        if (k < chances.size()) total += chances[k][action];
        spent_[k][action] = std::max(spent_[k][action], total);
      }
    }
  };
  add_up(test_.non_binding ? without_futility(plan, null) : plan, null,
         any_decision - Actions{null});
  for (const Action side : {low, high}) {
    if (test_.rejects(side)) add_up(plan, side, {null});
  }

  if (!spending_ || !spending_->beta) return;
  const SpendingFunction& function = *spending_->beta;
  for (std::size_t k = spent_.size() - 1; k-- > 0 && nominal_beta_ == 0;) {
    if (plan.looks[k].find(null).empty()) continue;
    const double t = plan.looks[k].n / plan.looks.back().n;
    const auto shortfall = [&](double x) {
      return spent_[k][null] - function.spent(std::exp(x), t);
    };
    nominal_beta_ = std::exp(falling_root(shortfall, -2, 1, {-50, 0}, {1e-11}).lo);
  }
}

Allowance FlexibleLooks::allowance(double n, bool last) const {
  if (last) return {.risks = spent_.back(), .last = true};
  const std::vector<Look>& looks = plan_->looks;
  const auto next = std::partition_point(looks.begin(), looks.end() - 1,
                                         [&](const Look& look) { return look.n < n; });
  const auto k = static_cast<std::size_t>(next - looks.begin());
  const double share = 1 - (next->n - n) / plan_->group(k);
  const double t = n / looks.back().n;

  const Region wedge = next->find(middle);
  const double centre = (wedge.above + wedge.upto) / (2 * next->n);
  Allowance found{.wedge_centre = plan_->between().holds(centre) ? centre : test_.null_theta()};
  for (const Action action : plan_->decisions()) {
    // A stop that the next planned look does not have is not made on the way to it.
    if (next->find(action).empty()) continue;
    if (!spending_) {
      found.risks[action] = std::lerp(k == 0 ? 0 : spent_[k - 1][action], spent_[k][action], share);
    } else if (action != test_.null) {
      found.risks[action] = spending_->alpha.spent(spent_.back()[action], t);
    } else if (spending_->beta && nominal_beta_ > 0) {
      found.risks[action] = spending_->beta->spent(nominal_beta_, t);
    }
  }
  return found;
}

void FlexibleLooks::add(double n, bool last) {
  if (planned_ == looks_.size()) {
    const Look& own = plan_->looks[planned_];
    if (own.n == n && (!last || (own.closed() && planned_ + 1 == plan_->looks.size()))) {
      looks_.push_back(own);
      ++planned_;
      return;
    }
    measure_plan();
    for (const Look& look : looks_) errors_.take(look);
    counted_ = looks_.empty() ? 0 : looks_.back().n;
  }
  counted_ = std::max(n, least_growth * counted_);
  const double null = test_.null_theta();
  const auto at_same_z = [&](double sum) {
    return n * null + (sum - counted_ * null) * std::sqrt(n / counted_);
  };
  looks_.push_back(errors_.spend(counted_, allowance(n, last)).moved(n, at_same_z));
}

}  // namespace kw
