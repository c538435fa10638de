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
        terms_(whole_ ? static_cast<int>(order) : series_terms),
        norm_(1 / std::tgamma(order)),
        power_(order - 1),
        distant_(order, scale, reach_) {
    // The binomial series of (1 − t/u)^(order − 1), integrated by Gauss's rule.
    const GaussRule& rule = gauss_rule();
    series_[0] = rule.weights;
    for (int m = 1; m < terms_; ++m) {
      for (int i = 0; i < panel_nodes; ++i) {
        series_[m][i] = series_[m - 1][i] * rule.nodes[i] * (m - order) / m;
      }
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
      panel.half = mesh.panels[p].width() / (2 * scale_);
      panel.half_power = panel.half * power_(panel.half);
      panel.decay = std::exp(-2 * panel.half);
      PanelValues tilted{};
      for (int i = 0; i < panel_nodes; ++i) {
        tilted[i] = values[p * panel_nodes + i] * std::exp(panel.half * (rule.nodes[i] - 1));
      }
      for (int j = 0; j < panel_nodes; ++j) {
        panel.legendre[j] = sum_of_products(panel_nodes, rule.legendre[j].data(), tilted.data());
      }
      for (int m = 0; m < terms_; ++m) {
        panel.series[m] = sum_of_products(panel_nodes, series_[m].data(), tilted.data());
      }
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

  /// Lengths other than `left` are in units of the scale.
  struct Panel {
    double left;
    double half;
    double half_power;
    double decay;
    PanelValues legendre;
    std::array<double, series_terms> series;
    /// For order 1: what this panel and all before it give at its right end.
    double carried;
  };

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
      total += decay * (is_near ? near(panel, beyond / panel.half) : far(panel, beyond));
      decay *= panel.decay;
    }
    return total;
  }

  /// x^(order − 1)
  [[nodiscard]] double power(double x) const { return order_ == 1 ? 1 : power_(x); }

  /// M(j) = ∫ (u − t)^(k − 1) P_j(t) dt from −1 to min(u, 1), for order k, obeys
  /// (j + 1 + k) M(j + 1) = (2j + 1) u M(j) − (j − k) M(j − 1).
  [[nodiscard]] double near(const Panel& panel, double from_left) const {
    const double u = from_left - 1;
    const double outer = from_left * power(from_left);
    const double inner = u > 1 ? (u - 1) * power(u - 1) : 0;
    double before = (outer - inner) / order_;
    double moment = u * before - (outer * from_left - inner * (u - 1)) / (order_ + 1);
    double total = panel.legendre[0] * before;
    for (int j = 1; j < panel_nodes; ++j) {
      total += panel.legendre[j] * moment;
      const double next = rise_[j] * u * moment - fall_[j] * before;
      before = moment;
      moment = next;
    }
    return total * panel.half_power;
  }

  [[nodiscard]] double far(const Panel& panel, double beyond) const {
    const double distance = beyond - panel.half;
    const double ratio = panel.half / distance;
    // The even and the odd terms side by side. A panel that is small from here needs fewer.
    const int count = whole_         ? terms_ + terms_ % 2
                      : ratio < 0.04 ? 6
                      : ratio < 0.14 ? 10
                                     : series_terms;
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
  int terms_;
  double norm_;
  Power power_;
  DistantConvolution distant_;
  PanelValues rise_{};
  PanelValues fall_{};
  std::array<PanelValues, series_terms> series_{};
  std::vector<Panel> panels_;
};

}  // namespace kw
