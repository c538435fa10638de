#pragma once

#include <algorithm>
#include <bit>

#include "model/t/piecewise.hpp"
#include "numeric/mesh.hpp"

namespace kw::student {

/// The angles that matter to an integral, as h = tan(φ/2).
struct Window {
  Range range;
  /// Holds the mode under each θ.
  Range modes;
  /// The standard deviation of φ.
  double sd;
  /// The longest piece for one Gauss rule.
  double piece;
};

/// Gauss nodes on a piece of a window that maps into one panel.
struct Nodes {
  PanelValues cos;
  PanelValues sin;
  /// Of dφ.
  PanelValues weights;
  PanelValues images;
};

/// New coordinates turn the vector of the data through an angle φ. At θ = 0 it has a density
/// proportional to cos^a φ sin^b φ. If they bring a share s of the information, then
///
///   the later cosine is     c′ = √(1 − s) c cos φ + √s sin φ,
///   the earlier tangent is  x  = (√(1 − s) x′ + √s sin φ) / cos φ,  where x = c / √(1 − c²).
///
/// A group is two rotations: one coordinate with all its information, and the others with none.
/// Each image has an extreme in φ, which puts a square-root singularity into the kernel. So the
/// integrals run over φ, where there is none.
class Rotation {
 public:
  /// The image is the later cosine, or the earlier tangent.
  enum class Image : std::int8_t { later = 1, earlier = -1 };

  /// Adds `added` coordinates to `dimensions`. With a share of the information there is just one.
  Rotation(Image image, double dimensions, double added, double share);

  /// All but exp(−reach²/2) of φ at θ = 0.
  [[nodiscard]] Window central_window(double reach, double fineness) const;
  /// The same where the old coordinates have about this length, and the new one this mean. Each is
  /// given for the two extreme θ.
  [[nodiscard]] Window window(Range lengths, Range means, double reach, double fineness) const;

  /// The point whose image at this angle is `image`.
  [[nodiscard]] double preimage(double image, double h) const;
  /// The points whose images meet this range within the window.
  [[nodiscard]] Range preimages(Range images, const Window& window) const;
  /// The features of the integral of a function that has these, given the window at each point.
  [[nodiscard]] Features carried(const Features& features,
                                 const std::function<Window(double)>& window_at,
                                 double fineness) const;

  /// The log density of φ at θ = 0.
  [[nodiscard]] double log_density(double cos, double sin) const {
    return (a_ == 0 ? 0 : a_ * std::log(cos)) + (b_ == 0 ? 0 : b_ * std::log(sin)) - log_total_;
  }
  /// Whether that density rises with φ.
  [[nodiscard]] bool rises(double cos, double sin) const {
    return b_ == 0 ? sin < 0 : b_ * cos * cos > a_ * sin * sin;
  }
  /// The density at each node over that at one angle. Both powers are raised together, by
  /// squaring, as either alone could overflow.
  [[nodiscard]] PanelValues density_ratios(const Nodes& nodes, double cos, double sin) const {
    PanelValues ratios;
    ratios.fill(1);
    const auto a = static_cast<std::uint64_t>(a_);
    const auto b = static_cast<std::uint64_t>(b_);
    const double per_cos = 1 / cos;
    const double per_sin = b == 0 ? 0 : 1 / sin;
    for (std::uint64_t bit = std::bit_floor(a | b); bit != 0; bit >>= 1U) {
      for (double& ratio : ratios) ratio *= ratio;
      if ((a & bit) != 0) {
        for (int i = 0; i < panel_nodes; ++i) ratios[i] *= nodes.cos[i] * per_cos;
      }
      if ((b & bit) != 0) {
        for (int i = 0; i < panel_nodes; ++i) ratios[i] *= nodes.sin[i] * per_sin;
      }
    }
    return ratios;
  }

  /// Calls visit(panel, nodes) for the pieces of the window, cut wherever the image of `point`
  /// passes from one panel to the next.
  template <typename Visit>
  void each_piece(double point, const Window& window, Panels& panels, Visit visit) const {
    const double q = kept_ * point;
    const double turn = window.range.clamp(extreme(q));
    for (const Range branch : {Range{window.range.lo, turn}, Range{turn, window.range.hi}}) {
      if (!(branch.lo < branch.hi)) continue;
      const double first = image_at(q, branch.lo);
      const double last = image_at(q, branch.hi);
      const bool rising = first <= last;
      const Range images{std::min(first, last), std::max(first, last)};
      const auto angle = [&](double image) {
        if (image <= images.lo) return rising ? branch.lo : branch.hi;
        return branch.clamp(crossing(q, image, rising));
      };
      auto panel = std::partition_point(panels.begin(), panels.end(), [&](const Panel& each) {
        return each.over.hi <= images.lo;
      });
      for (; panel != panels.end() && panel->over.lo <= images.hi; ++panel) {
        const double from = angle(panel->over.lo);
        const double to =
            panel->over.hi >= images.hi ? (rising ? branch.hi : branch.lo) : angle(panel->over.hi);
        const double side = panel->side();
        const double start = side < 0 ? to : from;
        const double span = side < 0 ? from - to : to - from;
        // The substitution h = start + u² removes a square root, but needs a shorter piece.
        const double share = side == 0 ? 1 : 0.5;
        const double parts = std::ceil(std::abs(span) / window.piece + 1 - share);
        const double length = span / (parts - 1 + share);
        for (double part = 0; part < parts && span != 0; ++part) {
          visit(*panel, part == 0 ? nodes(q, start, share * length, side != 0)
                                  : nodes(q, start + (part - 1 + share) * length, length, false));
        }
      }
    }
  }

 private:
  [[nodiscard]] double image_at(double q, double h) const {
    return (q * (1 - sign_ * h * h) + 2 * new_ * h) / (1 + sign_ * h * h);
  }
  /// The h at which the image is extreme. It is beyond every window if there is none.
  [[nodiscard]] double extreme(double q) const {
    const double square = q * q + sign_ * new_ * new_;
    return square <= 0 ? 1 : sign_ * new_ / (q + std::copysign(std::sqrt(square), q));
  }
  [[nodiscard]] double crossing(double q, double image, bool rising) const {
    const double root =
        new_ + std::sqrt(std::max(new_ * new_ - sign_ * (image - q) * (image + q), 0.0));
    if (root == 0) return 0;
    return rising ? (image - q) / root : root / (sign_ * (image + q));
  }
  [[nodiscard]] Nodes nodes(double q, double start, double length, bool squared) const {
    const Rule& rule = squared ? squared_rule_ : plain_rule_;
    Nodes found;
    for (int i = 0; i < panel_nodes; ++i) {
      const double h = start + length * rule.nodes[i];
      const double inverse = 1 / (1 + h * h);
      found.cos[i] = (1 - h * h) * inverse;
      found.sin[i] = 2 * h * inverse;
      found.weights[i] = 2 * std::abs(length) * rule.weights[i] * inverse;
    }
    if (sign_ > 0) {
      for (int i = 0; i < panel_nodes; ++i)
        found.images[i] = q * found.cos[i] + new_ * found.sin[i];
    } else {
      for (int i = 0; i < panel_nodes; ++i)
        found.images[i] = (q + new_ * found.sin[i]) / found.cos[i];
    }
    return found;
  }
  [[nodiscard]] Range angles() const;

  /// On [0, 1].
  struct Rule {
    PanelValues nodes;
    PanelValues weights;
  };
  static Rule unit_rule(bool squared);

  double sign_;
  double kept_;  // √(1 − s)
  double new_;   // √s
  double a_;
  double b_;
  double log_total_;
  Rule plain_rule_ = unit_rule(false);
  Rule squared_rule_ = unit_rule(true);
};

}  // namespace kw::student
