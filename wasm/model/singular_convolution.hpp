#pragma once

#include "model/convolution.hpp"
#include "model/distant_convolution.hpp"
#include "numeric/power.hpp"
#include "numeric/simd.hpp"

namespace kw {

/// A gamma density that jumps, bends or is singular at 0. Its exponential factor joins the
/// function; each panel's polynomial is then integrated against x^(order − 1) exactly.
class SingularGammaConvolution final : public Convolution {
 public:
  SingularGammaConvolution(double order, double scale, Range window)
      : order_(order),
        scale_(scale),
        reach_(window.hi / scale),
        whole_(order == std::floor(order)),
        terms_(whole_ ? 2 * static_cast<int>((order + 1) / 2) : series_terms),
        norm_(1 / std::tgamma(order)),
        power_(order - 1),
        distant_(order, scale, reach_) {
    // The binomial series of (1 − t/u)^(order − 1), integrated by Gauss's rule.
    const GaussRule& rule = gauss_rule();
    for (int i = 0; i < panel_nodes; ++i) {
      to_series_[i][0] = rule.weights[i];
      for (int m = 1; m < terms_; ++m) {
        to_series_[i][m] = to_series_[i][m - 1] * rule.nodes[i] * (m - order) / m;
      }
      for (int j = 0; j < panel_nodes; ++j) to_legendre_[i][j] = rule.legendre[j][i];
    }
    for (int j = 1; j < panel_nodes; ++j) {
      rise_[j] = (2 * j + 1) / (j + 1 + order);
      fall_[j] = (j - order) / (j + 1 + order);
    }
  }

  void load(const Mesh& mesh, const std::vector<double>& values) override {
    const GaussRule& rule = gauss_rule();
    panels_.resize(mesh.panels.size());
    if (order_ != 1) distant_.load(mesh, values);
    for (std::size_t p = 0; p < panels_.size(); ++p) {
      Panel& panel = panels_[p];
      panel.left = mesh.panels[p].lo;
      panel.right = mesh.panels[p].hi;
      panel.half = mesh.panels[p].width() / (2 * scale_);
      panel.half_power = panel.half * power(panel.half);
      // The nodes are symmetrical, so one exponential serves two.
      const double at_centre = std::exp(-panel.half);
      panel.decay = at_centre * at_centre;
      PanelValues tilted{};
      for (int i = 0, mirror = panel_nodes - 1; i < mirror; ++i, --mirror) {
        const double tilt = std::exp(panel.half * rule.nodes[i]);
        tilted[i] = values[p * panel_nodes + i] * at_centre * tilt;
        tilted[mirror] = values[p * panel_nodes + mirror] * at_centre / tilt;
      }
      combine_rows(panel.legendre.data(), panel_nodes, to_legendre_, tilted);
      combine_rows(panel.series.data(), terms_, to_series_, tilted);
      panel.carried =
          panel.series[0] * panel.half + (p > 0 ? panels_[p - 1].carried * panel.decay : 0);
    }
  }

  [[nodiscard]] double at(double y) const override {
    const std::size_t end = panels_before(y);
    const DistantConvolution::Part distant = distant_.at(y);
    return norm_ *
           (from_panels(0, distant.first, y) + distant.value + from_panels(distant.end, end, y));
  }

 private:
  static constexpr int series_terms = 16;

  /// Lengths other than `left` and `right` are in units of the scale.
  struct Panel {
    double left;
    double right;
    double half;
    double half_power;
    double decay;
    PanelValues legendre;
    std::array<double, series_terms> series;
    /// For order 1: what this panel and all before it give at its right end.
    double carried;
  };

  /// out[m] = Σ values[i] × rows[i][m], for m below an even count.
  template <typename Rows>
  static void combine_rows(double* out, int count, const Rows& rows, const PanelValues& values) {
    for (int m = 0; m < count; m += 2) {
      Pair sum{};
      for (int i = 0; i < panel_nodes; ++i) sum += values[i] * kw::load(&rows[i][m]);
      store(out + m, sum);
    }
  }

  [[nodiscard]] std::size_t panels_before(double y) const {
    return std::partition_point(panels_.begin(), panels_.end(),
                                [y](const Panel& each) { return each.left < y; }) -
           panels_.begin();
  }

  /// The integral over the panels from `first` to before `end`, which all start before y.
  [[nodiscard]] double from_panels(std::size_t first, std::size_t end, double y) const {
    if (first >= end) return 0;
    const double per_scale = 1 / scale_;
    double decay = std::exp(2 * panels_[end - 1].half - (y - panels_[end - 1].left) * per_scale);
    double total = 0;
    for (std::size_t p = end; p-- > first;) {
      const Panel& panel = panels_[p];
      const double beyond = (y - panel.left) * per_scale;
      if (beyond - 2 * panel.half > reach_) break;
      const bool is_near = beyond < (whole_ ? 2 : 4) * panel.half;
      if (order_ == 1 && !is_near) return total + decay * panel.carried;
      total += decay * (is_near ? near(panel, y) : far(panel, beyond));
      decay *= panel.decay;
    }
    return total;
  }

  /// x^(order − 1)
  [[nodiscard]] double power(double x) const { return order_ == 1 ? 1 : power_(x); }

  /// M(j) = ∫ (u − t)^(k − 1) P_j(t) dt from −1 to min(u, 1), for order k, obeys
  /// (j + 1 + k) M(j + 1) = (2j + 1) u M(j) − (j − k) M(j − 1).
  [[nodiscard]] double near(const Panel& panel, double y) const {
    // Each distance is taken from its own edge. A low power magnifies rounding, which must cancel
    // between neighbouring panels.
    const double per_half = 1 / (panel.half * scale_);
    const double from_left = (y - panel.left) * per_half;
    const double from_right = (y - panel.right) * per_half;
    const double u = from_left - 1;
    const double outer = from_left * power(from_left);
    const double inner = from_right > 0 ? from_right * power(from_right) : 0;
    double before = (outer - inner) / order_;
    double moment = u * before - (outer * from_left - inner * from_right) / (order_ + 1);
    double total = panel.legendre[0] * before;
    for (int j = 1; j < panel_nodes; ++j) {
      total += panel.legendre[j] * moment;
      const double next = rise_[j] * u * moment - fall_[j] * before;
      before = moment;
      moment = next;
    }
    return total * panel.half_power;
  }

  /// The terms fall as powers of this ratio, which is at most 1/3. These leave under 1e-8.
  static int terms_needed(double ratio) {
    return ratio < 0.04 ? 6 : ratio < 0.14 ? 10 : series_terms;
  }

  [[nodiscard]] double far(const Panel& panel, double beyond) const {
    const double distance = beyond - panel.half;
    const double ratio = panel.half / distance;
    const int count = whole_ ? terms_ : terms_needed(ratio);
    // The even and the odd terms side by side.
    const double square = ratio * ratio;
    Pair sums = kw::load(&panel.series[count - 2]);
    for (int m = count - 4; m >= 0; m -= 2) sums = sums * square + kw::load(&panel.series[m]);
    const double total = sums[0] + ratio * sums[1];
    return total * panel.half * power(distance);
  }

  double order_;
  double scale_;
  double reach_;
  bool whole_;
  int terms_;  // of the series; even
  double norm_;
  Power power_;
  DistantConvolution distant_;
  PanelValues rise_{};
  PanelValues fall_{};
  /// What the value at each node adds to a panel's coefficients.
  std::array<PanelValues, panel_nodes> to_legendre_{};
  std::array<std::array<double, series_terms>, panel_nodes> to_series_{};
  std::vector<Panel> panels_;
};

}  // namespace kw
