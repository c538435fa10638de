#include "design/normal/recursion.hpp"

#include <cmath>
#include <numbers>

#include "error.hpp"
#include "numeric/standard_normal.hpp"

namespace kw {
namespace {

/// In standard deviations: of a step for the first two, and of the sum for the third.
constexpr double panel_width = 2.5;
constexpr double step_reach = 9;
constexpr double sum_reach = 9.5;
constexpr double most_panels = 5000;

double tail(const Arrival& arrival, double edge, double outward) {
  double total = 0;
  for (const auto [mean, weight] : arrival.mixture) {
    const double z = outward * (edge - mean) / arrival.sd;
    if (z < step_reach + 2) total += weight * (z < -step_reach ? 1 : normal_tail(z));
  }
  return total;
}

/// Adds the density that one strip sends to another in a step. Between nodes at offsets u and v
/// from two centres d apart, the kernel exp(−(d + u − v)²/2) is a product of factors in d alone, in
/// d u, in d v and in u − v. So a pair of panels needs 9 exponentials, and not 64.
void convolve(const Survivors::Strip& from, Survivors::Strip& to, double drift, double sd,
              double reach) {
  constexpr int last = panel_nodes - 1;
  const PanelValues& nodes = gauss_rule().nodes;
  const double u = to.half_width / sd;
  const double v = from.half_width / sd;
  std::array<PanelValues, panel_nodes> shared{};
  for (int j = 0; j < panel_nodes / 2; ++j) {
    for (int i = 0; i < panel_nodes; ++i) {
      const double gap = u * nodes[j] - v * nodes[i];
      shared[j][i] = shared[last - j][last - i] = std::exp(-gap * gap / 2);
    }
  }
  const auto factors = [&](double slope) {
    PanelValues values{};
    for (int i = 0; i < panel_nodes / 2; ++i) {
      values[i] = std::exp(slope * nodes[i]);
      values[last - i] = 1 / values[i];
    }
    return values;
  };

  std::size_t first = 0;
  for (std::size_t p = 0; p < to.masses.size(); ++p) {
    for (std::size_t q = first; q < from.masses.size(); ++q) {
      const double d = (to.centre(p) - from.centre(q) - drift) / sd;
      if (d < -reach - u - v) break;
      if (d > reach + u + v) {
        first = q + 1;
        continue;
      }
      PanelValues sources = factors(d * v);
      const PanelValues targets = factors(-d * u);
      const double peak = std::exp(-d * d / 2);
      for (int i = 0; i < panel_nodes; ++i) sources[i] *= peak * from.masses[q][i];
      for (int j = 0; j < panel_nodes; ++j) {
        double total = 0;
        for (int i = 0; i < panel_nodes; ++i) total += shared[j][i] * sources[i];
        to.masses[p][j] += targets[j] * total;
      }
    }
  }
}

}  // namespace

double Arrival::chance(Region region) const {
  if (region.empty()) return 0;
  // The difference of the two smaller tails.
  const bool lower = region.above == -infinity || region.upto < centre;
  return lower ? tail(*this, region.upto, -1) - tail(*this, region.above, -1)
               : tail(*this, region.above, 1) - tail(*this, region.upto, 1);
}

Arrival Survivors::arrival(double theta, double next_n) const {
  Arrival found{{}, std::sqrt(next_n - n), next_n * theta};
  const PanelValues& nodes = gauss_rule().nodes;
  const auto ratio = [&](double sum) { return std::exp(std::min((theta - base) * sum, 300.0)); };
  for (const Strip& strip : strips) {
    PanelValues within{};
    for (int i = 0; i < panel_nodes; ++i) within[i] = ratio(strip.half_width * nodes[i]);
    found.mixture.reserve(found.mixture.size() + panel_nodes * strip.masses.size());
    for (std::size_t p = 0; p < strip.masses.size(); ++p) {
      const double at_centre = ratio(strip.centre(p) - n * (theta + base) / 2);
      for (int i = 0; i < panel_nodes; ++i) {
        if (strip.masses[p][i] == 0) continue;
        found.mixture.push_back(
            {strip.centre(p) + strip.half_width * nodes[i] + (next_n - n) * theta,
             strip.masses[p][i] * at_centre * within[i]});
      }
    }
  }
  return found;
}

double Survivors::mass(double theta) const {
  double total = 0;
  for (const Arrival::Component each : arrival(theta, n).mixture) total += each.weight;
  return total;
}

const Survivors& NormalRecursion::before(double n) {
  if (!pending_) return survivors_;
  const Look look = *pending_;
  pending_.reset();
  const double step = look.n - survivors_.n;
  const double sd = std::sqrt(step);
  const double widest = panel_width * std::min(sd, std::sqrt(n - look.n));
  const double margin = sum_reach * std::sqrt(look.n);

  Survivors next{look.n, survivors_.base, {}};
  for (const Region region : look) {
    const Range sums{std::max(region.above, look.n * spread_.lo - margin),
                     std::min(region.upto, look.n * spread_.hi + margin)};
    if (region.action != continuing || !(sums.width() > 0)) continue;
    const double panels = std::ceil(sums.width() / widest);
    if (!(panels <= most_panels)) {
      throw Error(Fault::too_large, "", "Two looks are too close together. Leave one of them out.");
    }
    Survivors::Strip strip{sums.lo, sums.width() / panels / 2,
                           std::vector<PanelValues>(static_cast<std::size_t>(panels))};
    for (const Survivors::Strip& source : survivors_.strips) {
      convolve(source, strip, step * next.base, sd, step_reach + sd * spread_.width() / 2);
    }
    const double scale = strip.half_width / (sd * std::sqrt(2 * std::numbers::pi));
    const PanelValues& weights = gauss_rule().weights;
    for (PanelValues& panel : strip.masses) {
      for (int i = 0; i < panel_nodes; ++i) panel[i] *= scale * weights[i];
    }
    next.strips.push_back(std::move(strip));
  }
  return survivors_ = std::move(next);
}

void NormalRecursion::pass(const Look& look) {
  if (look.size() == 1 && !look.closed()) return;
  before(look.n);
  pending_ = look;
}

}  // namespace kw
