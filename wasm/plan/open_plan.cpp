#include "plan/open_plan.hpp"

#include "error.hpp"

namespace kw {
namespace {

/// The two parallel lines of one SPRT.
struct Band {
  double slope;
  Range intercepts{-infinity, infinity};

  Band(const Process& process, double lower, double higher)
      : slope(Hypotheses{process, lower, higher}.log_ratio().sum_where(1, 0)) {}

  /// After n observations these two sums stop, on either side of the band.
  void narrow(double n, double below, double above) {
    intercepts = {std::max(intercepts.lo, below - slope * n),
                  std::min(intercepts.hi, above - slope * n)};
  }

  /// The sums that go on.
  [[nodiscard]] Region at(double n, double spacing) const {
    const double upto = -count_at_most(-intercepts.hi - slope * n, spacing) - spacing;
    return {std::min(count_at_most(intercepts.lo + slope * n, spacing), upto), upto, continuing};
  }
};

}  // namespace

void extend_lines(Plan& plan, double n) {
  const double spacing = plan.family->spacing();
  Band lower(plan, plan.theta0, plan.theta_middle.value_or(plan.theta1));
  Band upper(plan, plan.theta_middle.value_or(plan.theta0), plan.theta1);
  Band& highest = plan.theta_middle ? upper : lower;
  for (const Look& look : plan.looks) {
    const Region wedge = look.find(middle);
    const Region outer = wedge.empty()
                             ? look.going()
                             : Region{look.find(low).upto, look.find(high).above, continuing};
    lower.narrow(look.n, outer.above, wedge.above + spacing);
    upper.narrow(look.n, wedge.upto, infinity);
    highest.narrow(look.n, -infinity, outer.upto + spacing);
  }
  const double group = plan.group(plan.looks.size() - 1);
  const double listed = plan.looks.back().n;
  if (n / group > 2 * most_looks) {
    throw Error(Fault::too_large, "observations",
                "A run can be followed for " + show(2 * most_looks) + " looks at most.",
                {.name = "too-many-looks", .value = n / group, .most = 2 * most_looks});
  }
  // As many looks again as were listed leave as little undecided from n as from the start.
  const auto more = static_cast<int>(std::ceil(n / group));
  for (int i = 1; i <= more; ++i) {
    const double at = listed + i * group;
    const Region bottom = lower.at(at, spacing);
    const Region top = highest.at(at, spacing);
    Look look(at, bottom.above, top.upto);
    look.paint({bottom.upto, top.above, middle});
    plan.looks.push_back(look);
  }
}

}  // namespace kw
