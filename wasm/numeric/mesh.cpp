#include "numeric/mesh.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/legendre.hpp>
#include <cmath>
#include <numbers>

#include "error.hpp"

namespace kw {
namespace {

/// The relative error allowed on the panel that touches a kink, and one too small to act on.
constexpr double allowed_miss = 1e-8;
constexpr double harmless_miss = 1e-10;
constexpr double most_panels = 1e5;
/// So that a whole number of widest panels is not taken for one more.
constexpr double rounding = 1e-9;

GaussRule make_rule() {
  using Half = boost::math::quadrature::gauss<double, panel_nodes>;
  constexpr int middle = panel_nodes / 2;
  GaussRule rule{};
  for (int i = 0; i < middle; ++i) {
    rule.nodes[middle + i] = Half::abscissa()[i];
    rule.nodes[middle - 1 - i] = -Half::abscissa()[i];
    rule.weights[middle + i] = rule.weights[middle - 1 - i] = Half::weights()[i];
  }
  for (int j = 0; j < panel_nodes; ++j) {
    for (int i = 0; i < panel_nodes; ++i) {
      rule.legendre[j][i] = (j + 0.5) * rule.weights[i] * boost::math::legendre_p(j, rule.nodes[i]);
    }
  }
  return rule;
}

/// The widest panel that may touch a kink. Gauss's rule misses x^p on [0, h] by about
/// 0.1 |sin πp| (h / nodes²)^(p + 1).
double innermost_width(const Kink& kink, Resolution resolution) {
  const double order = kink.order;
  const double miss = 0.1 * kink.weight * std::abs(std::sin(std::numbers::pi * order));
  if (miss < harmless_miss) return infinity;
  const double allowed = allowed_miss / std::pow(resolution.fineness, 4);
  return resolution.widest * panel_nodes * panel_nodes * std::pow(allowed / miss, 1 / (order + 1));
}

}  // namespace

const GaussRule& gauss_rule() {
  static const GaussRule rule = make_rule();
  return rule;
}

void Mesh::lay(Range range, Resolution resolution, std::span<const Kink> kinks) {
  panels.clear();
  nodes.clear();
  weights.clear();
  if (!(range.lo < range.hi)) return;
  if (range.width() > most_panels * resolution.widest) {
    throw Error(Fault::too_large, "",
                "The limits lie too far apart for the spread of one group. Use larger groups.");
  }
  std::vector<double> innermost;
  innermost.reserve(kinks.size());
  const Resolution local{std::min(resolution.widest, range.width()), resolution.fineness};
  for (const Kink& kink : kinks) innermost.push_back(innermost_width(kink, local));

  // A panel is at most this many times as wide as its distance from a kink.
  const double grading = 4 / resolution.fineness;
  for (double left = range.lo; left < range.hi;) {
    double end = range.hi;
    double right = infinity;
    for (std::size_t k = 0; k < kinks.size(); ++k) {
      const double at = kinks[k].at;
      if (at > left) end = std::min(end, at);
      if (kinks[k].rightward && at <= left) {
        right = std::min(right, std::max(at + innermost[k], left + grading * (left - at)));
      } else if (!kinks[k].rightward && at - left > innermost[k]) {
        right = std::min(right, (grading * at + left) / (grading + 1));
      }
    }
    const double parts = std::ceil((end - left) / resolution.widest - rounding);
    right = std::min(right, parts > 1 ? left + (end - left) / parts : end);
    if (right <= left) right = end;  // too close to tell apart in floating point
    panels.push_back({left, right});
    left = right;
  }

  const GaussRule& rule = gauss_rule();
  for (const Range& panel : panels) {
    const double half = panel.width() / 2;
    for (int i = 0; i < panel_nodes; ++i) {
      nodes.push_back(panel.lo + half * (1 + rule.nodes[i]));
      weights.push_back(half * rule.weights[i]);
    }
  }
}

}  // namespace kw
