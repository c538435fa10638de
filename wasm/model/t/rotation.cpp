#include "model/t/rotation.hpp"

#include "model/t/cosine.hpp"

namespace kw::student {
namespace {

/// A piece spans this many standard deviations of φ, and at most this angle.
constexpr double piece_in_sds = 3;
constexpr double longest_piece = 0.7;
/// Along a piece, the log density at θ = 0 changes by no more than this, so that none underflows.
constexpr double steepest_piece = 300;
/// Old coordinates that are shorter than this share of their length at θ = 0 point away from θ.
/// They are too unlikely for their narrow mode to be worth resolving.
constexpr double shortest_length = 0.4;
/// A singularity of a higher order is too smooth to matter.
constexpr double smooth_order = 8;
/// Just short of a right angle, where the tangent is infinite.
constexpr double last_h = 1 - 1e-12;

double cos_of(double h) { return (1 - h * h) / (1 + h * h); }
double sin_of(double h) { return 2 * h / (1 + h * h); }

/// The h of the sum of two angles, or ±1 if that is beyond a right angle.
double add_angles(double h, double other) {
  return h * other >= 1 ? std::copysign(1, h) : (h + other) / (1 - h * other);
}

/// A length in φ as one in h, where that is shortest.
double piece_in_h(double angle, Range range) {
  const double nearest = range.clamp(0);
  return std::min(angle, longest_piece) * (1 + nearest * nearest) / 2;
}

}  // namespace

Rotation::Rule Rotation::unit_rule(bool squared) {
  const GaussRule& gauss = gauss_rule();
  Rule rule{};
  for (int i = 0; i < panel_nodes; ++i) {
    const double u = (1 + gauss.nodes[i]) / 2;
    rule.nodes[i] = squared ? u * u : u;
    rule.weights[i] = gauss.weights[i] * (squared ? u : 0.5);
  }
  return rule;
}

Rotation::Rotation(Image image, double dimensions, double added, double share)
    : sign_(static_cast<double>(image)),
      kept_(std::sqrt(1 - share)),
      new_(std::sqrt(share)),
      a_(dimensions - (image == Image::later ? 1 : 2)),
      b_(added - 1),
      log_total_(log_beta((a_ + 1) / 2, added / 2) - (share == 0 ? std::numbers::ln2 : 0)) {}

Range Rotation::angles() const { return {new_ == 0 ? 0 : -last_h, last_h}; }

/// The log density has a curvature of (√a + √b)² or more.
Window Rotation::central_window(double reach, double fineness) const {
  constexpr double right_angle = std::numbers::pi / 2;
  const double mode = std::atan2(std::sqrt(b_), std::sqrt(a_));
  const double sd = 1 / std::max(std::sqrt(a_) + std::sqrt(b_), 1.0);
  const auto h = [&](double angle) {
    return angles().clamp(std::tan(std::clamp(angle, -right_angle, right_angle) / 2));
  };
  const Range range{h(mode - reach * sd), h(mode + reach * sd)};
  const double at_mode = 1 / std::sqrt((b_ == 0 ? 1 : 2) * (a_ + b_) + 1);
  return {range, {h(mode), h(mode)}, at_mode, piece_in_h(piece_in_sds * at_mode, range) / fineness};
}

/// The lengths of the old and the new coordinates lie in a disc of radius `reach`.
Window Rotation::window(Range lengths, Range means, double reach, double fineness) const {
  Window found{{1, -1}, {1, -1}, infinity, 0};
  double steepest = 0;
  for (const auto& [length, mean] : {std::pair(lengths.lo, means.lo), {lengths.hi, means.hi}}) {
    const double across = new_ == 0 ? std::sqrt(b_) : mean;
    const double distance = std::sqrt(length * length + across * across);
    const double mode = across / (length + distance);
    const double sine = reach / distance;
    const double half = sine < 1 ? sine / (1 + std::sqrt(1 - sine * sine)) : 1;
    found.range = {std::min(found.range.lo, sine < 1 ? add_angles(mode, -half) : -1),
                   std::max(found.range.hi, sine < 1 ? add_angles(mode, half) : 1)};
    found.modes = {std::min(found.modes.lo, mode), std::max(found.modes.hi, mode)};
    // A length that is a χ varies less than a normal coordinate does.
    const double tangent = across / std::max(length, shortest_length * std::sqrt(a_ + 1));
    const double precision = distance * distance + b_ + (a_ + 1) * tangent * tangent;
    found.sd = std::min(found.sd, 1 / std::sqrt(precision));
    const double pull = b_ == 0 ? 0 : b_ / tangent;
    steepest = std::max(steepest, std::abs(a_ * tangent - pull));
  }
  found.range = {angles().clamp(found.range.lo), angles().clamp(found.range.hi)};
  const double piece = std::min(piece_in_sds * found.sd, steepest_piece / steepest);
  found.piece = piece_in_h(piece, found.range) / fineness;
  return found;
}

double Rotation::preimage(double image, double h) const {
  return sign_ > 0 ? (image - new_ * sin_of(h)) / (kept_ * cos_of(h))
                   : (image * cos_of(h) - new_ * sin_of(h)) / kept_;
}

/// For the earlier tangent. A preimage is a sinusoid in φ, with one crest in the window at most.
Range Rotation::preimages(Range images, const Window& window) const {
  Range found{infinity, -infinity};
  for (const double image : {images.lo, images.hi}) {
    const double crest = new_ == 0 ? 0 : std::tan(std::atan(-new_ / image) / 2);
    for (const double h : {window.range.lo, window.range.hi, window.range.clamp(crest)}) {
      found = {std::min(found.lo, preimage(image, h)), std::max(found.hi, preimage(image, h))};
    }
  }
  return found;
}

Features Rotation::carried(const Features& features, const std::function<Window(double)>& window_at,
                           double fineness) const {
  Features found;
  for (const auto& [image, blur] : features.fronts) {
    // The mode depends a little on the point that is sought.
    Window window = window_at(image);
    const auto mode = [&] { return (window.modes.lo + window.modes.hi) / 2; };
    window = window_at(preimage(image, mode()));
    const double point = preimage(image, mode());
    const double cos = cos_of(mode());
    const double sin = sin_of(mode());
    const double per_image = (sign_ > 0 ? 1 / cos : cos) / kept_;
    const double per_angle =
        (sign_ > 0 ? (image * sin - new_) / (cos * cos) : image * sin + new_ * cos) / kept_;
    const double bend = point * window.sd * window.sd / std::numbers::sqrt2;
    found.fronts.push_back({point, std::hypot(blur * per_image, per_angle * window.sd, bend)});
  }
  // A singularity goes to the point whose extreme image it is, and is smoothed by half an order for
  // each coordinate.
  for (const Singularity& each : features.singularities) {
    const double square = each.at * each.at - sign_ * new_ * new_;
    if (square <= 0) continue;
    const double point = std::copysign(std::sqrt(square), each.at) / kept_;
    const Window window = window_at(point);
    const double h = extreme(kept_ * point);
    const double apart = 2 * (std::atan(h) - std::atan(window.modes.clamp(h))) / window.sd;
    // Coordinates with no information act as a χ², whose edge is this steep in its own spread.
    const double half = (b_ + 1) / 2;
    const double weight =
        new_ > 0 ? std::min(2 * std::exp(-apart * apart / 2), 1.0)
                 : std::pow(std::clamp(half, 1.0, smooth_order), std::min(half, smooth_order) / 2);
    found.singularities.push_back(
        {point, each.order + half, std::copysign(1, sign_ * point), each.weight * weight});
  }
  // At a right angle the earlier tangent flips between the two infinities.
  if (sign_ < 0 && !features.fronts.empty()) {
    found.singularities.push_back({new_ / kept_, a_ + 1});
    if (new_ > 0) found.singularities.push_back({-new_ / kept_, a_ + 1});
  }
  found.prune(fineness);
  return found;
}

}  // namespace kw::student
