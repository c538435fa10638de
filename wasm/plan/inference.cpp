#include "plan/inference.hpp"

#include <array>

#include "error.hpp"
#include "numeric/roots.hpp"
#include "plan/attainable.hpp"
#include "plan/evaluate.hpp"

namespace kw {
namespace {

/// The first looks of a plan, and then one at n where every run stops.
Plan ended_at(const Plan& plan, std::size_t looks, double n) {
  Plan ended{plan, {plan.looks.begin(), plan.looks.begin() + static_cast<std::ptrdiff_t>(looks)}};
  ended.looks.emplace_back(n, low);
  return ended;
}

/// The sums between a look's two outer stops.
Region between_sides(const Plan& plan, const Look& look) {
  if (!plan.theta_middle) return look.going();
  return {look.find(low).upto, look.find(high).above, continuing};
}

}  // namespace

template <typename Mark>
Ordering::Tail Ordering::tail_of(const Plan& plan, std::size_t looks, double n, Mark mark) {
  Tail tail{ended_at(plan, looks, n), {}};
  tail.marks.reserve(looks + 1);
  for (std::size_t i = 0; i < looks; ++i) {
    tail.marks.push_back(mark(plan.looks[i].n, between_sides(plan, plan.looks[i])));
  }
  tail.marks.push_back(mark(n, Region{-infinity, infinity, continuing}));
  return tail;
}

Ordering Ordering::by_mean(const Plan& plan, std::size_t looks, double last_n, Position end) {
  const double spacing = plan.family->spacing();
  const auto tail = [&](bool upper) {
    return tail_of(plan, looks, last_n, [&](double n, Region inner) {
      if (n < last_n && !plan.theta_middle) return upper ? inner.above : inner.upto;
      const double same_mean = n == end.n ? end.sum : end.sum * n / end.n;
      const double mark = n == end.n ? same_mean - (upper ? spacing : 0)
                          : upper    ? count_below(same_mean, spacing)
                                     : count_at_most(same_mean, spacing);
      return Range{inner.above, inner.upto}.clamp(mark);
    });
  };
  return {tail(false), tail(true), end.sum / (end.n * plan.family->trials())};
}

Ordering Ordering::after(const Plan& plan, std::size_t passed, Position end) {
  return by_mean(plan, passed, end.n, end);
}

Ordering Ordering::at_look(const Plan& plan, std::size_t look, double sum) {
  const Position end{plan.looks[look].n, sum};
  if (!plan.theta_middle) return after(plan, look, end);

  // A sum on a limit of continuous data stops there.
  const Region inner = between_sides(plan, plan.looks[look]);
  const double spacing = plan.family->spacing();
  const bool is_high = sum >= inner.upto + spacing;
  if (is_high || sum <= inner.above) {
    const auto tail = [&](double last_mark) {
      return tail_of(plan, look, end.n, [&](double n, Region each) {
        return n == end.n ? last_mark : is_high ? each.upto : each.above;
      });
    };
    return {tail(sum), tail(sum - spacing), sum / (end.n * plan.family->trials())};
  }
  // An accepted outcome lies between all the rejections, the later ones too.
  Ordering ordering = by_mean(plan, plan.looks.size() - 1, plan.looks.back().n, end);
  const Region last = between_sides(plan, plan.looks.back());
  for (Tail* tail : {&ordering.lower_, &ordering.upper_}) {
    tail->marks.back() = Range{last.above, last.upto}.clamp(tail->marks.back());
  }
  return ordering;
}

/// At most end.n failures means that the next came later, and at least end.n that the last came
/// sooner. If the run passed the look of its last failure, that is so of every run that did.
Ordering Ordering::by_time(const Plan& plan, std::size_t passed, Position end) {
  Ordering ordering = after(plan, passed, {end.n + 1, end.sum});
  if (end.n > static_cast<double>(passed)) {
    ordering.lower_ = after(plan, passed, end).lower_;
  } else {
    ordering.lower_.marks.back() = infinity;
  }
  return ordering;
}

bool Ordering::Tail::whole(bool upper) const {
  AttainableRegion reach(*plan.family);
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const Range sums = reach.arrive(plan.group(i));
    if (upper ? marks[i] + plan.family->spacing() > sums.lo : marks[i] < sums.hi) return false;
    if (!reach.pass(plan.looks[i])) break;
  }
  return true;
}

double Ordering::tail(double theta, bool upper) const {
  const auto& [plan, marks] = upper ? upper_ : lower_;
  const std::array thetas{plan.nearest(theta)};
  const Accuracy accuracy;
  const auto recursion = make_sub_density(plan, thetas, accuracy);
  recursion->expect(marks);
  double total = 0;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    if (i % 32 == 31 && recursion->mass(0) < accuracy.negligible) break;
    for (Region region : plan.looks[i]) {
      if (upper) region.above = std::max(region.above, marks[i]);
      if (!upper) region.upto = std::min(region.upto, marks[i]);
      if (region.action != continuing && !region.empty()) total += recursion->chance(0, region);
    }
    if (i + 1 < marks.size()) recursion->advance();
  }
  return std::min(total, 1.0);
}

double Ordering::items_where(double chance, bool upper) const {
  const double size = upper_.plan.population();
  const auto past = [&](double items) { return (tail(items / size, upper) > chance) == upper; };
  const double first = first_where(past, estimate_ * size, {0, size});
  return std::clamp(upper ? first : first - 1, 0.0, size) / size;
}

double Ordering::theta_where(double chance, bool upper) const {
  if (upper_.plan.finite()) return items_where(chance, upper);
  const Family& family = *upper_.plan.family;
  const Range range = family.parameters();
  // The most extreme outcome has one tail of 1, and on continuous data the other is 0.
  if (upper_.whole(true) && (upper || !family.discrete())) return range.lo;
  if (!upper && lower_.whole(false)) return range.hi;
  if (chance <= 0) return upper ? range.lo : range.hi;

  // The search runs on a scale without ends: θ itself, its log, or its logit.
  const bool floor = std::isfinite(range.lo);
  const bool ceiling = std::isfinite(range.hi);
  const auto to_theta = [&](double x) {
    return ceiling ? 1 / (1 + std::exp(-x)) : floor ? std::exp(x) : x;
  };
  const double n = upper_.plan.looks.back().n;
  const double half = family.spacing() / (2 * n * family.trials());
  const double guess = Range{range.lo + half, range.hi - half}.clamp(estimate_);
  const double start = ceiling ? std::log(guess / (1 - guess)) : floor ? std::log(guess) : guess;
  const double stretch = ceiling ? guess * (1 - guess) : floor ? guess : 1;
  const double error =
      std::min(std::sqrt(family.variance(guess) / n) / (family.trials() * stretch), 2.0);
  const Range limits = ceiling ? Range{-230, 36} : floor ? Range{-230, 230} : Range{-1e15, 1e15};
  const auto excess = [&](double x) {
    const double ratio = std::log(std::max(tail(to_theta(x), upper), 1e-300) / chance);
    return upper ? -ratio : ratio;
  };
  const Root root = falling_root(excess, start, error, limits, {.width = 1e-11 * error});
  if (root.lo == limits.hi) return range.hi;
  return root.hi == limits.lo ? range.lo : to_theta((root.lo + root.hi) / 2);
}

double unbiased_estimate(const Plan& plan, std::size_t passed, Position end) {
  const Family& family = *plan.family;
  const double plain = end.sum / (end.n * family.trials());
  if (passed == 0 || family.variance(plain) == 0) return plain;

  // The answer is the same under every θ, and with or without replacement. A θ that expects
  // the look before avoids underflow.
  const Look& before = plan.looks[passed - 1];
  const double expected = end.sum * before.n / end.n;
  const double half = family.spacing() / 2;
  double nearest = infinity;
  for (const Region region : before) {
    const double sum = Range{region.above + half, region.upto + half}.clamp(expected);
    if (region.action == continuing && std::abs(sum - expected) < std::abs(nearest - expected)) {
      nearest = sum;
    }
  }
  const std::array theta{nearest / (before.n * family.trials())};
  Plan path = ended_at(plan, passed, end.n);
  path.statistic = independent_sum();
  path.looks.back() = {end.n, end.sum, end.sum};  // so that a mesh allows for this sum
  const auto arriving = [&](bool weighed) {
    const auto recursion = make_sub_density(path, theta, {.negligible = 1e-280});
    recursion->advance();
    if (weighed) recursion->weigh_by_sum();
    for (std::size_t i = 1; i < passed; ++i) recursion->advance();
    return recursion->arriving(end.sum);
  };
  const ScaledSum all = arriving(false);
  const ScaledSum weighed = arriving(true);
  if (!(all.value > 0)) {
    throw Error(Fault::too_large, "sum",
                "This outcome is too unlikely under every theta for an estimate to be computed.");
  }
  const double first_sum = weighed.value / all.value * std::exp(weighed.log_scale - all.log_scale);
  return family.parameters().clamp(first_sum / (plan.looks[0].n * family.trials()));
}

double two_sided_p_value(const Ordering& ordering, double null, const PerDecision& spent) {
  double least = infinity;
  for (const Action side : {low, high}) {
    if (spent[side] > 0) least = std::min(least, ordering.tail(null, side == high) / spent[side]);
  }
  return least == infinity ? 1 : std::min(least * (spent[low] + spent[high]), 1.0);
}

}  // namespace kw
