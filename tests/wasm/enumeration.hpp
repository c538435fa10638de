#pragma once

#include <map>

#include "support.hpp"

namespace kw::test {

/// One way for a run to end. Its action is `continuing` if it is left undecided.
struct End {
  std::size_t look;
  double sum;
  Action action;
  double chance;
};

/// The rule of the API's documentation, read from the table.
inline Action action_of(const api::Table& plan, std::size_t i, double sum) {
  if (plan.theta2 && plan.inner_low[i] <= sum && sum <= plan.inner_high[i]) return middle;
  if (plan.low[i] < sum && sum < plan.high[i]) return continuing;
  return sum <= (plan.cut.empty() ? plan.low[i] : plan.cut[i]) ? low : high;
}

/// Follows every sequence of observations, one at a time. A lot's items are drawn one by one.
inline std::vector<End> enumerate(const api::Table& plan, const Reference& family, double theta) {
  const double size = plan.model->population();
  std::vector<double> masses = theta == 0 ? std::vector{1.0} : family.masses(theta);
  std::vector<End> ends;
  std::map<double, double> going{{0, 1}};
  std::size_t look = 0;
  for (int n = 0; look < plan.size(); ++n) {
    std::map<double, double> next;
    for (const auto& [sum, chance] : going) {
      const double one = (std::round(theta * size) - sum) / (size - n);
      if (plan.model->finite()) masses = {1 - one, one};
      for (std::size_t x = 0; x < masses.size(); ++x) {
        if (masses[x] > 0) next[sum + static_cast<double>(x)] += chance * masses[x];
      }
    }
    going = std::move(next);
    if (n + 1 < plan.n[look]) continue;
    std::erase_if(going, [&](const auto& run) {
      const Action action = action_of(plan, look, run.first);
      const bool over = action != continuing || look + 1 == plan.size();
      if (over) ends.push_back({look, run.first, action, run.second});
      return over;
    });
    ++look;
  }
  return ends;
}

/// Any shape on counts: lots, two sides, missing limits, groups, cuts, and runs left undecided.
inline std::pair<Reference, api::Table> random_plan(Random& random) {
  const int kind = whole(random, 0, 3);
  const bool lot = kind == 0;
  const Reference family = lot ? Reference{"binomial", 1} : random_family(random);
  api::Table plan{lot ? question("hypergeometric", whole(random, 12, 300), 0.2, 0.6)
                      : question(family.name, family.parameter, 0.2, 0.6)};
  if (kind == 1) plan.theta2 = 0.1;
  const bool with_cut = kind != 1 && whole(random, 0, 2) == 0;
  const auto rarely = [&] { return whole(random, 0, 5) == 0; };
  const int most = family.name != "binomial" ? 4 : family.parameter == 1 ? 12 : 6;
  for (int n = whole(random, 1, 2); n <= most; n += whole(random, 1, 2)) {
    const int low = whole(random, -1, n / 2);
    const int high = low + whole(random, 1, plan.theta2 ? 7 : 5);
    plan.n.push_back(n);
    plan.low.push_back(rarely() ? -infinity : low);
    plan.high.push_back(rarely() ? infinity : high);
    if (with_cut) plan.cut.push_back(whole(random, 0, 1) == 0 ? whole(random, -1, n + 2) : low);
    if (!plan.theta2) continue;
    const bool wedge = high - low > 1 && whole(random, 0, 1) == 0;
    const int inner = wedge ? whole(random, low + 1, high - 1) : 0;
    plan.inner_low.push_back(wedge ? inner : infinity);
    plan.inner_high.push_back(wedge ? whole(random, inner, high - 1) : -infinity);
  }
  return {family, plan};
}

}  // namespace kw::test
