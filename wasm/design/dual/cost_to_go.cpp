#include "design/dual/cost_to_go.hpp"

namespace kw {
namespace {

constexpr double work_per_cost = 120;
constexpr double work_per_panel = 12;

}  // namespace

void CostToGo::move_to(double n, double next_n, const Regions& regions,
                       std::span<const Stretch> stretches) {
  n_ = n;
  if (next_n - n != group_) {
    group_ = next_n - n;
    steps_ = family_.likely_sums(costs_.spread, group_, costs_.negligible);
    convolutions_.clear();
  }
  stretches_ = stretches.size();
  work_per_sum_ = work_per_cost * static_cast<double>(costs_.sampling.size() + regions.size());
  while (convolutions_.size() < stretches_) {
    convolutions_.push_back(make_convolution(family_, costs_.base, group_, steps_));
  }
  for (std::size_t i = 0; i < stretches_; ++i) {
    convolutions_[i]->load(stretches[i].mesh, stretches[i].values);
    work_per_sum_ += work_per_panel * static_cast<double>(stretches[i].mesh.panels.size());
  }
  charges_.clear();
  for (const Region& region : regions) {
    if (region.action == continuing) continue;
    for (const Lagrangian::Cost& cost : costs_.charges[region.action]) {
      charges_.push_back({&cost, region});
    }
  }
}

double CostToGo::chance(const Charge& charge, double sum) const {
  const double theta = charge.cost->theta;
  if (charge.region.upto - sum <= steps_.lo || charge.region.above - sum >= steps_.hi) return 0;
  const bool lies_below = charge.region.above - sum < group_ * family_.mean(theta);
  double total = 0;
  charge.region.as_tails(0, lies_below, [&](double limit, bool lower, double sign) {
    const double step = limit - sum;
    if (lower ? step <= steps_.lo : step >= steps_.hi) return;
    const bool certain = lower ? step >= steps_.hi : step <= steps_.lo;
    total += sign * (certain ? 1
                     : lower ? family_.at_most(step, group_, theta)
                             : family_.at_least(step, group_, theta));
  });
  return total;
}

double CostToGo::at(double sum) const {
  work_ += work_per_sum_;
  double total = 0;
  for (std::size_t i = 0; i < stretches_; ++i) total += convolutions_[i]->at(-sum);
  if (n_ > 0 || !costs_.problem.timed) {
    for (const Lagrangian::Cost& cost : costs_.sampling) total += group_ * cost.at(n_, sum);
  }
  for (const Charge& charge : charges_) {
    const double share = chance(charge, sum);
    if (share > 0) total += share * charge.cost->at(n_, sum);
  }
  return total;
}

}  // namespace kw
