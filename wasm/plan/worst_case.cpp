#include "plan/worst_case.hpp"

#include <map>

#include "plan/attainable.hpp"

namespace kw {
namespace {

/// Dropping a chance this small changes no digit of an ASN.
constexpr Accuracy asn_accuracy{.negligible = 1e-18};

/// A local maximum counts if it has this share of the largest.
constexpr double near_share = 0.6;

/// Between two θ of a grid, as a share of that between the hypotheses.
constexpr double least_distance = 1e-9;

/// A climb ends once its next step promises less than this, relatively. It still adds that gain, so
/// its error is far smaller.
constexpr double last_gain_on_counts = 1e-11;
constexpr double last_gain_by_quadrature = 3e-8;

/// An interior maximum must beat an end of the range by more than rounding.
constexpr double beyond_rounding = 1 + 1e-12;

/// At an end of the parameter range every observation is the same, and the run's length is certain.
Peak end_of_range(const Plan& plan, bool upper) {
  if (plan.timed) return {upper ? std::max(time_limit(plan.looks.front()), 0.0) : 0, std::nullopt};
  const Family& family = *plan.family;
  const double each = upper ? family.support().hi : family.support().lo;
  const bool attained = family.discrete() && std::isfinite(each);
  // Otherwise the sums only approach their limit, from inside.
  const double toward = std::nextafter(each, upper ? -infinity : infinity);
  const auto stop = std::find_if(plan.looks.begin(), plan.looks.end() - 1, [&](const Look& look) {
    return look.at(attained ? each * look.n : toward) != continuing;
  });
  return {stop->n, attained ? std::optional(each / family.trials()) : std::nullopt};
}

/// Newton's method on the slope, kept inside a bracket. It gives up once it is clearly heading for
/// an end whose ASN is `rival`.
Peak climb(const Plan& plan, double theta, Outcome here, Range bracket, double tolerance,
           double rival) {
  const Family& family = *plan.family;
  Peak best{here.asn, theta};
  for (int step = 0; step < 60 && here.slope != 0; ++step) {
    (here.slope > 0 ? bracket.lo : bracket.hi) = theta;
    const double natural_spread = 1 / std::sqrt(family.variance(theta) * here.asn);
    const bool concave = here.curvature < 0;
    const double newton = concave ? -here.slope / here.curvature : here.slope * infinity;
    const double move = std::clamp(newton, -natural_spread, natural_spread);
    const double gain = here.slope * move / 2;
    double next = theta + move * family.theta_per_natural(theta);
    const bool inside = next > bracket.lo && next < bracket.hi;
    if (!inside) next = (theta + (move > 0 ? bracket.hi : bracket.lo)) / 2;
    if (gain < tolerance * here.asn) {
      if (inside && move == newton && here.asn >= best.asn) best = {here.asn + gain, next};
      break;
    }
    if (step > 3 && move != newton && rival >= here.asn) break;
    theta = next;
    here = evaluate(plan, {.theta = theta, .asn = true, .shape = true}, asn_accuracy);
    if (here.asn > best.asn) best = {here.asn, theta};
  }
  return best;
}

/// The ASN at some θ, in rising order of θ.
using Curve = std::map<double, double>;

/// The maximum between the neighbours of a point that is higher than both, with no derivatives:
/// by parabolas through the three nearest points, and by golden section where those fail.
Peak narrow_peak(const Plan& plan, Curve curve, double theta) {
  constexpr int parabolas = 12;
  constexpr double golden = 0.382;
  const double least_move = plan.finite() ? 1 / plan.population() : 3e-5 * theta;
  for (int step = 0; step < 100; ++step) {
    const auto best = curve.find(theta);
    const double below = best == curve.begin() ? 0 : theta - std::prev(best)->first;
    const double above = std::next(best) == curve.end() ? 0 : std::next(best)->first - theta;
    const auto room = [&](double move) { return move > 0 ? above : below; };
    if (std::max(below, above) < 1.5 * least_move) break;

    std::vector<std::pair<double, double>> near;  // offsets from the best point
    for (const auto& [at, asn] : curve) near.emplace_back(at - theta, asn - best->second);
    std::sort(near.begin(), near.end(),
              [](auto a, auto b) { return std::abs(a.first) < std::abs(b.first); });
    double move = golden * (above > below ? above : -below);
    if (near.size() > 2 && step < parabolas) {
      const double slope = near[1].second / near[1].first;
      const double bend =
          (near[2].second / near[2].first - slope) / (near[2].first - near[1].first);
      const double vertex = (near[1].first - slope / bend) / 2;
      if (bend < 0 && std::abs(vertex) < room(vertex)) move = vertex;
    }
    if (room(move) < 1.5 * least_move) move = std::copysign(least_move, -move);
    const double length = std::max(std::min(std::abs(move), room(move) - least_move), least_move);
    const double next = plan.nearest(theta + std::copysign(length, move));
    curve[next] = evaluate(plan, {.theta = next, .asn = true}, asn_accuracy).asn;
    if (curve[next] > best->second) theta = next;
  }
  return {curve[theta], theta};
}

/// A run lasts long when its mean lies between the limits. So the ASN can peak only near the means
/// that the looks enclose, and no more sharply than their standard errors allow.
std::vector<double> candidates(const Plan& plan) {
  const Family& family = *plan.family;
  const Range inside{std::max(family.parameters().lo, -1e15),
                     std::min(family.parameters().hi, plan.timed ? infinity : 1e15)};
  std::vector<double> thetas{plan.nearest(plan.theta_middle.value_or(plan.indifferent()))};
  const auto offer = [&](double sum, double n) {
    const double theta = plan.nearest(sum / (n * family.trials()));
    if (!(theta > inside.lo && theta < inside.hi)) return;
    const double error =
        std::sqrt(family.variance(theta) * (1 - n / plan.population()) / n) / family.trials();
    const auto near = [&](double other) {
      return other == theta || std::abs(other - theta) < error;
    };
    if (std::none_of(thetas.begin(), thetas.end(), near)) thetas.push_back(theta);
  };
  // Rounding could order the ASNs of two θ that all but coincide wrongly, and so feign a peak.
  const auto add = [&](double theta) {
    const auto same = [&](double other) {
      return std::abs(other - theta) < least_distance * plan.between().width();
    };
    if (std::none_of(thetas.begin(), thetas.end(), same)) thetas.push_back(theta);
  };
  // With two sides there are two peaks, and the dip between them can be slight.
  for (const double end : {plan.theta0, plan.theta1}) {
    constexpr int points = 10;
    for (int i = 1; i < points && plan.theta_middle; ++i) {
      add(*plan.theta_middle + (end - *plan.theta_middle) * i / points);
    }
  }
  const std::size_t last = last_reachable(plan);
  // A short plan that is the best for a mixture of θ has several peaks of nearly one height.
  constexpr std::size_t short_plan = 300;
  for (int tenths = -8; tenths <= 20 && !family.discrete() && last < short_plan; ++tenths) {
    const double share = (tenths + 0.5) / 10;
    add(inside.lo == 0 ? plan.theta0 * std::pow(plan.theta1 / plan.theta0, share)
                       : plan.theta0 + share * plan.between().width());
  }
  AttainableRegion reach(family);
  const double half = family.spacing() / 2;
  double due = 0;
  for (std::size_t i = 0; i < last; ++i) {
    const Look& look = plan.looks[i];
    const Range sums = reach.arrive(plan.group(i));
    reach.pass(look);
    if (look.n < due && i + 1 < last && last > 12) continue;
    due = 2 * look.n;
    for (const Region region : look) {
      const Range going{std::max(region.above + half, sums.lo),
                        std::min(region.upto + half, sums.hi)};
      if (region.action != continuing || going.lo > going.hi) continue;
      offer((going.lo + going.hi) / 2, look.n);
      if (last > 12 && 16 * look.n < plan.looks[last].n) continue;
      offer(going.lo, look.n);
      offer(going.hi, look.n);
    }
  }
  return thetas;
}

/// Gives a curve of a lot or of time on test a point on either side of each of its maxima.
void enclose(const Plan& plan, Curve& curve) {
  curve[0] = end_of_range(plan, false).asn;
  if (plan.finite()) curve[1] = end_of_range(plan, true).asn;
  for (int step = 0; step < 20 && plan.timed; ++step) {
    const auto [theta, asn] = *curve.rbegin();
    if (asn <= std::next(curve.rbegin())->second) break;
    curve[2 * theta] = evaluate(plan, {.theta = 2 * theta, .asn = true}, asn_accuracy).asn;
  }
}

/// The local maxima near the largest, by rising θ. One that is really at an end falls short of it.
std::vector<Peak> inner_peaks(const Plan& plan) {
  const bool smooth = !plan.finite() && !plan.timed;
  std::vector<Query> queries;
  for (const double theta : candidates(plan)) queries.push_back({.theta = theta, .asn = true});
  queries.front().shape = smooth;
  const std::vector<Outcome> outcomes = evaluate(plan, queries, asn_accuracy);
  Curve curve;
  for (std::size_t i = 0; i < queries.size(); ++i) curve[queries[i].theta] = outcomes[i].asn;
  if (!smooth) enclose(plan, curve);
  double highest = 0;
  for (const auto& [theta, asn] : curve) highest = std::max(highest, asn);

  std::vector<Peak> found;
  for (auto point = curve.begin(); point != curve.end(); ++point) {
    const auto [theta, asn] = *point;
    const bool first = point == curve.begin();
    const bool last = std::next(point) == curve.end();
    if ((!first && std::prev(point)->second >= asn) || (!last && std::next(point)->second > asn) ||
        asn < near_share * highest) {
      continue;
    }
    Peak peak;
    if (smooth) {
      const Range range = plan.family->parameters();
      const Range bracket{first ? range.lo : std::prev(point)->first,
                          last ? range.hi : std::next(point)->first};
      const Query query{.theta = theta, .asn = true, .shape = true};
      const Outcome here =
          theta == queries[0].theta ? outcomes[0] : evaluate(plan, query, asn_accuracy);
      peak = climb(plan, theta, here, bracket,
                   plan.family->discrete() ? last_gain_on_counts : last_gain_by_quadrature, 0);
    } else if (plan.finite() || !(first || last)) {
      peak = narrow_peak(plan, curve, theta);
    }
    const auto beats_end = [&](bool upper) {
      return peak.asn > end_of_range(plan, upper).asn * beyond_rounding;
    };
    if ((!first || beats_end(false)) && (!last || beats_end(true))) found.push_back(peak);
  }
  return found;
}

}  // namespace

Peak higher_end(const Plan& plan) {
  const Peak lower = end_of_range(plan, false);
  const Peak upper = end_of_range(plan, true);
  return upper.asn > lower.asn ? upper : lower;
}

Peak nearest_peak(const Plan& plan, double theta, const Outcome& at_theta, double tolerance) {
  const Peak end = higher_end(plan);
  if (end.asn >= plan.looks.back().n) return end;
  const Peak peak = climb(plan, theta, at_theta, plan.family->parameters(), tolerance, end.asn);
  return peak.asn > end.asn ? peak : end;
}

std::vector<Peak> peaks(const Plan& plan) {
  const double longest = longest_run(plan);
  const auto stops = [](const Look& look) {
    return look.size() > 1 || look[0].action != continuing;
  };
  const auto first_stop = std::find_if(plan.looks.begin(), plan.looks.end() - 1, stops);
  if (!plan.timed && first_stop->n >= longest) return {{longest, std::nullopt}};

  std::vector<Peak> found{end_of_range(plan, false), end_of_range(plan, true)};
  if (std::max(found[0].asn, found[1].asn) < longest) {
    for (const Peak peak : inner_peaks(plan)) found.push_back(peak);
  }
  if (found[1].asn > found[0].asn) std::swap(found[0], found[1]);
  const Peak end = found[0];
  std::stable_sort(found.begin(), found.end(), [&](const Peak& a, const Peak& b) {
    const auto height = [&](const Peak& peak) {
      return peak.asn > end.asn * beyond_rounding ? peak.asn : std::min(peak.asn, end.asn);
    };
    return height(a) > height(b);
  });
  const double least = near_share * found.front().asn;
  std::erase_if(found, [&](const Peak& peak) { return peak.asn < least; });
  for (Peak& peak : found) peak.asn = std::min(peak.asn, longest);
  return found;
}

Peak worst_case(const Plan& plan) { return peaks(plan).front(); }

}  // namespace kw
