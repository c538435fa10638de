#include "model/convolution.hpp"
#include "plan/sub_density.hpp"

namespace kw {
namespace {

/// No mesh covers sums that are less likely than this.
constexpr double least_chance = 1e-40;
constexpr double work_per_panel = 20;
/// A range that would need more panels of the shared mesh gets a mesh of its own.
constexpr double most_shared_panels = 32;
/// Up to this order, `mend_origin` corrects the innermost panel. The error left is that of a kink
/// one order smoother, and of this size.
constexpr double mended_order = 4;
constexpr double mended_weight = 100;
/// Panels that start above 0 need be no finer toward it than for a kink of this order.
constexpr double roughest_order = -0.3;

/// The density on one stretch of sums that go on, at the nodes of its mesh.
struct Piece {
  Mesh mesh;
  std::vector<double> values;
  std::vector<double> masses;
};

/// The density of the runs still going. Each stretch has a mesh and a convolution of its own, so
/// that normal data keep panels of one width.
class ContinuousSubDensity final : public SubDensity {
 public:
  ContinuousSubDensity(const Plan& plan, std::span<const double> thetas, Accuracy accuracy)
      : SubDensity(plan, thetas, accuracy),
        family_(continuous(*plan.family)),
        bounded_(std::isfinite(family_.support().lo)) {
    pieces_[0].mesh.nodes = {0};
    pieces_[0].masses = {1};
  }

  double mass(std::size_t which) override {
    double total = 0;
    each_node([&](double sum, double mass) { total += tilted(which, sum, mass); });
    return std::max(total, 0.0);
  }

  double chance(std::size_t which, Region region) override {
    if (region.above == -infinity && region.upto == infinity) return mass(which);
    const double size = plan.group(coming);
    const double theta = thetas[which];
    const Range steps = family_.likely_sums({theta, theta}, size, accuracy.negligible);
    // Each run takes the two tails on the side of a bounded region that is far from it.
    const double split = region.above / 2 + region.upto / 2 - size * family_.mean(theta);
    double total = 0;
    each_node([&](double sum, double mass) {
      double tails = 0;
      region.as_tails(0, sum > split, [&](double limit, bool lower, double sign) {
        const double step = limit - sum;
        if (lower ? step <= steps.lo : step >= steps.hi) return;
        tails += sign *
                 (lower ? family_.at_most(step, size, theta) : family_.at_least(step, size, theta));
      });
      if (tails != 0) total += tilted(which, sum, mass) * tails;
    });
    return std::max(total, 0.0);
  }

  [[nodiscard]] Moments moments() const override {
    const double mean = n * family_.mean(thetas[0]);
    Moments moments;
    each_node([&](double sum, double mass) {
      const double offset = sum - mean;
      moments.mass += mass;
      moments.first += mass * offset;
      moments.second += mass * offset * offset;
    });
    return moments;
  }

  void advance() override {
    const Look& look = plan.looks[coming];
    const bool going = count_ > 0;
    const double sources = load_convolutions();
    const Range likely =
        family_.likely_sums(spread, look.n, std::max(accuracy.negligible, least_chance));
    n = look.n;
    count_ = 0;
    Region lowest{infinity, infinity, continuing};
    for (const Region region : look) {
      if (region.action != continuing || region.upto <= floor_ || !going) continue;
      if (lowest.empty()) lowest = region;
      const Range range{std::max({region.above, likely.lo, floor_}),
                        std::min(region.upto, likely.hi)};
      if (!(range.lo < range.hi)) continue;
      Piece& piece = pieces_[count_++];
      piece.mesh.lay(range, resolution(range), kinks(range));
      charge(work_per_panel * sources * static_cast<double>(piece.mesh.nodes.size()));
      fill(piece);
      if (bounded_ && range.lo == 0) mend_origin(piece);
      largest_ratio(range.lo);
      largest_ratio(range.hi);
    }
    // A sum that never falls is below a later limit only if it was below the earlier ones.
    if (bounded_) floor_ = std::max(floor_, lowest.above);
    untouched_ = bounded_ && floor_ <= 0 ? std::min(untouched_, lowest.upto) : -infinity;
    ++coming;
  }

  void weigh_by_sum() override {
    weighed_at_ = n;
    for (Piece& piece : std::span(pieces_).first(count_)) {
      for (std::size_t i = 0; i < piece.masses.size(); ++i) {
        piece.values[i] *= piece.mesh.nodes[i];
        piece.masses[i] *= piece.mesh.nodes[i];
      }
    }
  }

  ScaledSum arriving(double sum) override {
    const double size = plan.group(coming);
    const Range steps = family_.likely_sums(spread, size, remote_chance);
    for (const Piece& piece : std::span(pieces_).first(count_)) {
      if (sum - steps.hi <= piece.mesh.panels.back().hi &&
          sum - steps.lo >= piece.mesh.panels.front().lo) {
        load_convolutions();
        return {density_at(sum, plan.looks[coming].n), 0};
      }
    }
    // Far out, the density of a step is its value at the θ that expects it, times a ratio.
    ScaledSum total;
    each_node([&](double from, double mass) {
      const double step = sum - from;
      if (step <= family_.support().lo) return;
      total.add(mass * family_.density(step, size, step / size),
                -size * family_.divergence(step / size, thetas[0]));
    });
    return total;
  }

 private:
  static constexpr std::size_t most_pieces = (Look::most_regions + 1) / 2;

  template <typename Visit>
  void each_node(Visit visit) const {
    for (const Piece& piece : std::span(pieces_).first(count_)) {
      for (std::size_t i = 0; i < piece.masses.size(); ++i) {
        visit(piece.mesh.nodes[i], piece.masses[i]);
      }
    }
  }

  [[nodiscard]] double tilted(std::size_t which, double sum, double mass) const {
    return which == 0 ? mass : mass * std::exp(ratios[which].at(n, sum));
  }

  void fill(Piece& piece) const {
    const Mesh& mesh = piece.mesh;
    piece.values.resize(mesh.nodes.size());
    piece.masses.resize(mesh.nodes.size());
    for (std::size_t i = 0; i < mesh.nodes.size(); ++i) {
      piece.values[i] = density_at(mesh.nodes[i], n);
      piece.masses[i] = piece.values[i] * mesh.weights[i];
    }
  }

  /// Where no limit has yet taken runs away, the density is the family's own.
  [[nodiscard]] double density_at(double sum, double total) const {
    if (sum >= untouched_) {
      double density = 0;
      for (std::size_t i = 0; i < loaded_; ++i) density += convolutions_[i]->at(sum);
      return density;
    }
    const double density = family_.density(sum, total, thetas[0]);
    return weighed_at_ > 0 ? density * sum * weighed_at_ / total : density;
  }

  /// Returns the number of panels loaded.
  double load_convolutions() {
    const double size = plan.group(coming);
    if (size != size_) convolutions_.clear();
    size_ = size;
    loaded_ = coming == 0 ? 0 : count_;
    double panels = 0;
    for (std::size_t i = 0; i < loaded_; ++i) {
      if (i == convolutions_.size()) {
        convolutions_.push_back(make_convolution(
            family_, thetas[0], size, family_.likely_sums(spread, size, accuracy.negligible)));
      }
      convolutions_[i]->load(pieces_[i].mesh, pieces_[i].values);
      panels += static_cast<double>(pieces_[i].mesh.panels.size());
    }
    return panels;
  }

  /// The mesh must resolve the group that led here and the one that follows. Unless the range is
  /// very wide, every θ from theta0 up gets the same mesh, so their figures agree to rounding.
  [[nodiscard]] Resolution resolution(Range range) const {
    const auto widest_for = [&](double theta, double steepness) {
      const double after = plan.group(std::min(coming + 1, plan.looks.size() - 1));
      return std::min(widest_panel(family_, theta, plan.group(coming), steepness),
                      widest_panel(family_, theta, after, steepness));
    };
    const double needed = widest_for(spread.lo, family_.log_ratio(spread.hi, spread.lo).slope / 2);
    const double shared = widest_for(plan.theta0, plan.log_ratio().slope);
    return {
        std::min(std::max(range.width() / most_shared_panels, shared), needed) / accuracy.fineness,
        accuracy.fineness};
  }

  /// Each earlier limit, and 0, left a kink that every group since has smoothed by its order. The
  /// next limits put kinks into the tails that this density is integrated against.
  std::span<const Kink> kinks(Range range) {
    kinks_.clear();
    if (!bounded_) return kinks_;
    const double smooth = Resolution{0, accuracy.fineness}.smooth_order();
    const double now = plan.looks[coming].n;
    const auto add = [&](const Look& look, double order, bool rightward) {
      for (const Region region : look) {
        if (region.above > 0) kinks_.push_back({region.above, order, rightward});
      }
    };
    if (const double order = family_.order(now); order < smooth + 1) {
      const Kink mended{.at = 0, .order = order, .weight = mended_weight};
      kinks_.push_back(range.lo == 0 && order < mended_order
                           ? mended
                           : Kink{0, std::max(order - 1, roughest_order)});
    }
    for (std::size_t i = coming; i-- > 0 && family_.order(now - plan.looks[i].n) < smooth;) {
      add(plan.looks[i], family_.order(now - plan.looks[i].n), true);
    }
    if (coming + 1 < plan.looks.size() && family_.order(plan.group(coming + 1)) < smooth) {
      const Look& next = plan.looks[coming + 1];
      const double order = family_.order(plan.group(coming + 1));
      add(next, order, false);
      if (!marks.empty()) add({next.n, marks[coming + 1], marks[coming + 1]}, order, false);
    }
    return kinks_;
  }

  /// The density may be infinite at 0. Giving the innermost panel its exact mass gains one order.
  void mend_origin(Piece& piece) const {
    const double edge = piece.mesh.panels.front().hi;
    if (family_.order(n) > mended_order || edge > untouched_) return;
    double gauss = 0;
    for (int i = 0; i < panel_nodes; ++i) {
      gauss += piece.mesh.weights[i] * family_.density(piece.mesh.nodes[i], n, thetas[0]);
    }
    const double factor = gauss > 0 ? family_.at_most(edge, n, thetas[0]) / gauss : 1;
    for (int i = 0; i < panel_nodes; ++i) {
      piece.values[i] *= factor;
      piece.masses[i] *= factor;
    }
  }

  const ContinuousFamily& family_;
  bool bounded_;  // below, by 0
  double floor_ = family_.support().lo;
  double untouched_ = infinity;
  double weighed_at_ = 0;
  double size_ = 0;
  std::array<Piece, most_pieces> pieces_;
  std::size_t count_ = 1;  // of the pieces in use
  std::vector<Kink> kinks_;
  std::vector<std::unique_ptr<Convolution>> convolutions_;
  std::size_t loaded_ = 0;
};

}  // namespace

std::unique_ptr<SubDensity> make_continuous_sub_density(const Plan& plan,
                                                        std::span<const double> thetas,
                                                        Accuracy accuracy) {
  return std::make_unique<ContinuousSubDensity>(plan, thetas, accuracy);
}

}  // namespace kw
