#include "model/t/survival.hpp"

#include "model/t/rotation.hpp"

namespace kw::student {
namespace {

/// In standard deviations: of the angles of a step, and of the tangents that a chance covers.
constexpr double step_reach = 7;
constexpr double chance_reach = 12;
/// A panel spans at most this much of Fisher's z = asinh x.
constexpr double widest_panel = 0.6;
/// An outer panel is merged with the constant beyond it if it differs by less than this.
constexpr double flat_tolerance = 1e-9;
/// With fewer dimensions the singularities crowd together, and meshes are twice as fine.
constexpr double few_dimensions = 5;
/// Limits beyond this tangent are taken as infinite.
constexpr double largest_tangent = 1e30;
/// A piece of a density's integral spans this many standard deviations, and its log density falls
/// by no more than about the second.
constexpr double piece_in_sds = 2;
constexpr double steepest_fall = 6;

double finite_or_not(double x) { return std::abs(x) < largest_tangent ? x : x * infinity; }

/// Integrates a function of the earlier tangent over a rotation.
void rotate(const Rotation& rotation, Panels& panels, Features& features, double fineness) {
  if (panels.empty()) return;
  const Panel& first = panels.front();
  const Panel& last = panels.back();
  if (first.over.hi == infinity && first.over.lo == -infinity) return;
  const double below = first.over.lo == -infinity ? first.at(0) : 0;
  const double above = last.over.hi == infinity ? last.at(0) : 0;
  const Range varying{below == 0 ? first.over.lo : first.over.hi,
                      above == 0 ? last.over.hi : last.over.lo};

  const Window window = rotation.central_window(step_reach, fineness);
  const double mode = 2 * std::atan(window.modes.lo);
  const double cos = std::cos(mode);
  const double sin = std::sin(mode);
  const double peak = std::exp(rotation.log_density(cos, sin));
  const auto mean = [&](double x) {
    double total = 0;
    rotation.each_piece(x, window, panels, [&](const Panel& panel, const Nodes& nodes) {
      const PanelValues values = panel.at(nodes.images);
      const PanelValues densities = rotation.density_ratios(nodes, cos, sin);
      for (int i = 0; i < panel_nodes; ++i) total += nodes.weights[i] * densities[i] * values[i];
    });
    return peak * total;
  };

  features = rotation.carried(
      features, [&](double) { return window; }, fineness);
  Range range = rotation.preimages(varying, window);
  const auto widest = [](double x) { return std::sinh(std::asinh(x) + widest_panel) - x; };
  Panels found;
  lay_panels(found, range, features, widest, fineness);
  for (Panel& panel : found) panel.fit(mean);

  // Without this, a side with no limit would grow by a window at every look.
  const auto level = [](const Panel& panel, double value) {
    const auto [lo, hi] = panel.over;
    const auto near = [&](double x) { return std::abs(panel.at(x) / value - 1) < flat_tolerance; };
    return value != 0 && near(lo) && near((lo + hi) / 2) && near(hi);
  };
  for (; !found.empty() && level(found.back(), above); found.pop_back()) {
    range.hi = found.back().over.lo;
  }
  for (; !found.empty() && level(found.front(), below); found.erase(found.begin())) {
    range.lo = found.front().over.hi;
  }
  if (below != 0) found.insert(found.begin(), Panel::constant({-infinity, range.lo}, below));
  if (above != 0) found.push_back(Panel::constant({range.hi, infinity}, above));
  found.shrink_to_fit();
  panels = std::move(found);
}

/// P(x in the range), from the two tails that are smaller.
double chance_between(const Cosine& law, double effect, Range range) {
  const double root = std::sqrt(law.dimensions() - 1);
  if (range.lo * root < law.noncentrality(effect) && range.hi < infinity) {
    return law.upper_tail(-range.hi * root, -effect) - law.upper_tail(-range.lo * root, -effect);
  }
  return law.upper_tail(range.lo * root, effect) - law.upper_tail(range.hi * root, effect);
}

/// ∫ panel × density over part of the panel. Where it ends at a square-root singularity, the piece
/// is taken in u = √distance.
double integral(const Panel& panel, Range part, const Cosine& law, double effect) {
  const double freedom = law.dimensions() - 1;
  const double centre = law.noncentrality(effect) / std::sqrt(freedom);
  // With few dimensions the density's poles at x = ±i set the scale.
  constexpr double least_root = 4;
  const double root = std::max(std::sqrt(law.dimensions()), least_root);
  const double direction = panel.side() < 0 ? -1 : 1;
  const double end = direction < 0 ? part.lo : part.hi;
  const GaussRule& rule = gauss_rule();
  double total = 0;
  bool squared = panel.side() != 0;
  for (double from = direction < 0 ? part.hi : part.lo; from != end; squared = false) {
    const double sd = std::sqrt(1 + from * from / 2) / root;
    const double apart = std::min(std::abs(from - centre) / sd, chance_reach);
    const double longest = std::min(piece_in_sds, steepest_fall / apart) * (squared ? 0.5 : 1) * sd;
    const double to = part.clamp(from + direction * longest);
    PanelValues x;
    PanelValues weights;
    for (int i = 0; i < panel_nodes; ++i) {
      const double u = (1 + rule.nodes[i]) / 2;
      x[i] = from + (to - from) * (squared ? u * u : u);
      weights[i] = std::abs(to - from) * rule.weights[i] * (squared ? u : 0.5);
    }
    const PanelValues values = panel.at(x);
    for (int i = 0; i < panel_nodes; ++i) {
      total += weights[i] * values[i] * law.tangent_density(x[i], effect);
    }
    from = to;
  }
  return total;
}

}  // namespace

Survival Survival::certain(double n, double fineness) {
  return {n, fineness, {Panel::constant({-infinity, infinity}, 1)}};
}

Survival Survival::next(const Samples& samples, double later_n, std::span<const Range> passed,
                        double weight) const {
  Survival found{later_n, fineness, {}, features.cut_to(passed)};
  for (const Range given : passed) {
    const Range range{finite_or_not(given.lo), finite_or_not(given.hi)};
    for (Panel panel : panels) {
      panel.over = {std::max(panel.over.lo, range.lo), std::min(panel.over.hi, range.hi)};
      if (panel.over.lo < panel.over.hi) found.panels.push_back(panel);
    }
    for (const double limit : {range.lo, range.hi}) {
      if (std::isfinite(limit)) found.features.add_limit(limit, 0, weight);
    }
  }
  const double dimensions = samples.freedom(n) + 1;
  const double others = samples.freedom(later_n) - dimensions;
  const double finer = (dimensions < few_dimensions ? 2 : 1) * fineness;
  const auto earlier = Rotation::Image::earlier;
  rotate({earlier, dimensions, 1, 1 - n / later_n}, found.panels, found.features, finer);
  if (others > 0) rotate({earlier, dimensions + 1, others, 0}, found.panels, found.features, finer);
  return found;
}

double Survival::chance(const Cosine& law, double effect, Range tangents) const {
  const Range likely = law.likely_tangents({effect, effect}, chance_reach);
  double total = 0;
  for (const Panel& panel : panels) {
    Range part{std::max(panel.over.lo, tangents.lo), std::min(panel.over.hi, tangents.hi)};
    if (!(part.lo < part.hi)) continue;
    if (panel.flat()) {
      total += panel.at(0) * chance_between(law, effect, part);
      continue;
    }
    part = {std::max(part.lo, likely.lo), std::min(part.hi, likely.hi)};
    if (part.lo < part.hi) total += integral(panel, part, law, effect);
  }
  return std::max(total, 0.0);
}

}  // namespace kw::student
