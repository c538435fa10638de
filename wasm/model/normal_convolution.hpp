#pragma once

#include <numbers>

#include "model/convolution.hpp"
#include "numeric/simd.hpp"

namespace kw {

/// The normal density. Its panels nearly always have one width, and from panel to panel each of its
/// factors changes by a known ratio, so a point costs six calls of `exp` however many nodes there
/// are.
class NormalConvolution final : public Convolution {
 public:
  NormalConvolution(double mean, double sd, Range window)
      : mean_(mean),
        sd_(sd),
        window_{std::max(window.lo, mean - furthest * sd),
                std::min(window.hi, mean + furthest * sd)} {}

  void load(const Mesh& mesh, const std::vector<double>& values) override {
    masses_.resize(values.size());
    uneven_nodes_.clear();
    if (values.empty()) return;
    start_ = mesh.panels.front().lo;
    width_ = (mesh.panels.back().hi - start_) / static_cast<double>(mesh.panels.size());
    const auto even = [&](Range panel) {
      return std::abs(panel.width() / width_ - 1) < same_width;
    };
    if (mesh.panels.size() > 1 && !std::all_of(mesh.panels.begin(), mesh.panels.end(), even)) {
      uneven_nodes_ = mesh.nodes;
    }
    const double step = uneven_nodes_.empty() ? width_ / sd_ : 0;
    PanelValues own{};
    for (int j = 0; j < panel_nodes; ++j) {
      offsets_[j] = gauss_rule().nodes[j] * step / 2;
      cross_ratios_[j] = std::exp(-step * offsets_[j]);
      own[j] = std::exp(-offsets_[j] * offsets_[j] / 2) / (sd_ * std::sqrt(2 * std::numbers::pi));
    }
    bend_ = std::exp(-step * step);
    for (std::size_t i = 0; i < values.size(); ++i) {
      masses_[i] = values[i] * mesh.weights[i] * own[i % panel_nodes];
    }
  }

  [[nodiscard]] double at(double y) const override {
    if (!uneven_nodes_.empty()) return node_by_node(y);
    const int count = static_cast<int>(masses_.size()) / panel_nodes;
    const auto panel_of = [&](double s) {
      return static_cast<int>(std::clamp(std::floor((s - start_) / width_), -1.0, 1.0 * count));
    };
    const int first = std::max(panel_of(y - window_.hi), 0);
    const int last = std::min(panel_of(y - window_.lo), count - 1);
    if (first > last) return 0;
    // exp(−(d − t)²/2) = exp(−d²/2) exp(d t) exp(−t²/2), for a centre at d and a node t beyond it.
    const double step = width_ / sd_;
    const double d = (y - mean_ - start_ - (first + 0.5) * width_) / sd_;
    PanelValues cross{};
    for (int j = 0; j < panel_nodes / 2; ++j) {
      cross[j] = std::exp(d * offsets_[j]);
      cross[panel_nodes - 1 - j] = 1 / cross[j];
    }
    double centre = std::exp(-d * d / 2);
    double centre_ratio = std::exp(step * (d - step / 2));
    Pair total{};
    const double* mass = masses_.data() + std::ptrdiff_t{first} * panel_nodes;
    for (int p = first; p <= last; ++p, mass += panel_nodes) {
      Pair panel{};
      for (int j = 0; j < panel_nodes; j += 2) {
        panel += kw::load(mass + j) * kw::load(&cross[j]);
        store(&cross[j], kw::load(&cross[j]) * kw::load(&cross_ratios_[j]));
      }
      total += centre * panel;
      centre *= centre_ratio;
      centre_ratio *= bend_;
    }
    return total[0] + total[1];
  }

 private:
  /// Standard deviations beyond which the density's factors would underflow.
  static constexpr double furthest = 34;
  /// Relative.
  static constexpr double same_width = 1e-6;

  [[nodiscard]] double node_by_node(double y) const {
    double total = 0;
    for (std::size_t i = 0; i < masses_.size(); ++i) {
      const double step = y - uneven_nodes_[i];
      const double z = (step - mean_) / sd_;
      if (window_.holds(step)) total += masses_[i] * std::exp(-z * z / 2);
    }
    return total;
  }

  std::vector<double> uneven_nodes_;  // empty when the panels have one width
  double mean_;
  double sd_;
  Range window_;
  double start_ = 0;
  double width_ = 1;
  double bend_ = 1;
  PanelValues offsets_{};
  PanelValues cross_ratios_{};
  std::vector<double> masses_;
};

}  // namespace kw
