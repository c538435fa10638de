#include "model/t/piecewise.hpp"

#include <algorithm>

#include "error.hpp"

namespace kw::student {
namespace {

/// A panel may span this many standard deviations of a front, or its own distance from the front.
constexpr double panel_in_sds = 3;
/// The spacing of a mesh's nodes over 2π, in standard deviations of a step.
constexpr double node_spacing = 0.04;
constexpr double harmless = 2e-8;
/// The square root spreads the nodes at a panel's far end, so such a panel is narrower.
constexpr double anchored_share = 0.6;
/// A panel is at most this many times as wide as its distance from a square-root singularity that
/// it is not anchored to.
constexpr double grading = 4;
constexpr std::size_t most_panels = 20000;

bool fractional(const Singularity& each) { return each.order != std::floor(each.order); }

/// How far a panel lies from a singularity, if it is on the singular side.
double distance(const Singularity& each, Range panel) {
  const double found = each.side > 0 ? panel.lo - each.at : each.at - panel.hi;
  return fractional(each) && found >= 0 ? found : infinity;
}

/// The singularity that would do most harm to a plain polynomial on this panel.
const Singularity* anchor_of(const Features& features, Range panel) {
  const Singularity* anchor = nullptr;
  double most = 0;
  for (const Singularity& each : features.singularities) {
    const double apart = distance(each, panel) / panel.width();
    if (apart * grading >= 1) continue;
    const double harm = each.harm() * std::exp(-Panel::points * std::sqrt(apart));
    if (harm > most) anchor = &each;
    most = std::max(most, harm);
  }
  return anchor;
}

double width_from(double left, const Features& features, double widest, double fineness) {
  double width = widest;
  for (const auto& [at, sd] : features.fronts) {
    width = std::min(width, std::max({panel_in_sds * sd, left - at, (at - left) / 2}));
  }
  return width / fineness;
}

/// Appends a panel, in parts if it is near two singularities or too wide for one.
void append(Panels& panels, Range panel, const Features& features, double widest) {
  const Singularity* anchor = anchor_of(features, panel);
  double part = anchor == nullptr ? infinity : anchored_share * widest;
  double side = anchor == nullptr ? 0 : anchor->side;
  for (const Singularity& each : features.singularities) {
    const double allowed = grading * distance(each, panel);
    if (&each == anchor || each.order > 1 || allowed == 0 || allowed >= part) continue;
    part = allowed;
    side = each.side;
  }
  const double cut = side > 0 ? panel.lo + part : panel.hi - part;
  constexpr double sliver = 1.2;
  if (sliver * part < panel.width() && panel.lo < cut && cut < panel.hi) {
    append(panels, {panel.lo, cut}, features, widest);
    append(panels, {cut, panel.hi}, features, widest);
  } else {
    panels.emplace_back(panel, anchor);
  }
}

}  // namespace

double Singularity::harm() const { return weight * std::pow(node_spacing, order + 1); }

Features Features::cut_to(std::span<const Range> intervals) const {
  const auto near = [&](double at, double margin) {
    return std::any_of(intervals.begin(), intervals.end(),
                       [&](Range each) { return each.lo - margin < at && at < each.hi + margin; });
  };
  Features kept = *this;
  std::erase_if(kept.fronts,
                [&](Front each) { return !near(each.at, 2 * panel_in_sds * each.sd); });
  std::erase_if(kept.singularities, [&](const Singularity& each) { return !near(each.at, 0); });
  return kept;
}

void Features::add_limit(double at, double order, double weight) {
  fronts.push_back({at, 0});
  singularities.push_back({at, order, 0, weight});
}

void Features::prune(double fineness) {
  const double least = harmless / std::pow(fineness, 4);
  std::erase_if(singularities, [&](const Singularity& each) { return !(each.harm() > least); });
  std::sort(fronts.begin(), fronts.end(), [](Front a, Front b) { return a.sd < b.sd; });
  std::vector<Front> kept;
  for (const Front front : fronts) {
    const auto covers = [&](Front sharper) {
      return std::abs(sharper.at - front.at) < panel_in_sds * front.sd / 2;
    };
    if (std::none_of(kept.begin(), kept.end(), covers)) kept.push_back(front);
  }
  fronts = std::move(kept);
}

Panel::Panel(Range over, const Singularity* anchor)
    : over(over),
      anchor_(anchor == nullptr ? 0 : anchor->at),
      side_(anchor == nullptr ? 0 : anchor->side) {
  const Range ends{variable(over.lo), variable(over.hi)};
  centre_ = (ends.lo + ends.hi) / 2;
  scale_ = ends.width() == 0 ? 0 : 2 / ends.width();
}

Panel Panel::constant(Range over, double value) {
  Panel panel({0, 0});
  panel.fit([&](double) { return value; });
  panel.over = over;
  return panel;
}

void Panel::fit(const Function& f) {
  polynomial_ = Interpolant<points>::of([&](double t) {
    const double u = flat() ? centre_ : centre_ + t / scale_;
    return f(side_ == 0 ? u : anchor_ + side_ * u * u);
  });
}

void lay_panels(Panels& panels, Range range, const Features& features, const Function& widest,
                double fineness) {
  for (double left = range.lo; left < range.hi;) {
    double end = range.hi;
    for (const Singularity& each : features.singularities) {
      if (each.at > left) end = std::min(end, each.at);
    }
    const double width = width_from(left, features, widest(left), fineness);
    const double right = left + width > left ? std::min(left + width, end) : end;
    append(panels, {left, right}, features, width);
    if (panels.size() > most_panels) {
      throw Error(
          Fault::too_large, "theta",
          "This problem is too large: its values of theta lie too far apart for its sizes.");
    }
    left = right;
  }
}

}  // namespace kw::student
