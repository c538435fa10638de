#include "model/distant_convolution.hpp"

#include <utility>

#include "numeric/simd.hpp"

namespace kw {
namespace {

/// A shorter run is summed faster panel by panel.
constexpr int shortest_run = 5;
constexpr int cells_beyond_run = 5;
/// Relative.
constexpr double same_width = 1e-10;

}  // namespace

void DistantConvolution::find_run(const Mesh& mesh) {
  const std::vector<Range>& panels = mesh.panels;
  run_ = 0;
  for (std::size_t start = 0, end = 0; start < panels.size(); start = end) {
    const double width = panels[start].width();
    while (end < panels.size() && std::abs(panels[end].width() - width) <= same_width * width)
      ++end;
    if (static_cast<int>(end - start) <= run_) continue;
    run_start_ = start;
    run_ = static_cast<int>(end - start);
    left_ = panels[start].lo;
    width_ = (panels[end - 1].hi - left_) / run_;
  }
}

/// The panels before the run are often a few narrow ones. If they fit in cell −1, their masses are
/// shared among its nodes so that every polynomial of degree 7 keeps its integral.
void DistantConvolution::gather_masses(const Mesh& mesh, const std::vector<double>& values) {
  const GaussRule& rule = gauss_rule();
  const double half = width_ / (2 * scale_);
  masses_.assign(run_ + 1, {});
  for (int i = 0; i < panel_nodes; ++i) {
    const double weight = half * rule.weights[i] * std::exp(half * (rule.nodes[i] - 1));
    for (int cell = 0; cell < run_; ++cell) {
      masses_[cell + 1][i] = weight * values[(run_start_ + cell) * panel_nodes + i];
    }
  }
  first_ = mesh.panels.front().lo >= left_ - width_ ? 0 : run_start_;
  PanelValues moments{};  // against the Legendre polynomials
  for (std::size_t node = first_ * panel_nodes; node < run_start_ * panel_nodes; ++node) {
    const double t = 1 + 2 * (mesh.nodes[node] - left_) / width_;
    double before = 0;
    double term = values[node] * mesh.weights[node] / scale_ * std::exp(half * (t - 1));
    for (int j = 0; j < panel_nodes; ++j) {
      moments[j] += term;
      before = std::exchange(term, ((2 * j + 1) * t * term - j * before) * (1.0 / (j + 1)));
    }
  }
  for (int j = 0; j < panel_nodes; ++j) {
    add_products(masses_[0].data(), panel_nodes, moments[j], rule.legendre[j].data());
  }
}

void DistantConvolution::load(const Mesh& mesh, const std::vector<double>& values) {
  find_run(mesh);
  fields_.assign(run_ < shortest_run ? 0 : run_ + cells_beyond_run, std::nullopt);
  if (fields_.empty()) return;
  gather_masses(mesh, values);
  const double width = width_ / scale_;
  const double reached = std::min(reach_ / width + 1, static_cast<double>(fields_.size()));
  matrices_.resize(static_cast<std::size_t>(reached));
  const Field::Values& targets = Field::knots();
  const PanelValues& sources = gauss_rule().nodes;
  for (std::size_t k = 0; k < matrices_.size(); ++k) {
    const auto apart = static_cast<double>(k + 2);
    const double decay = std::exp(-(apart - 1) * width);
    for (int q = 0; q < points; ++q) {
      for (int i = 0; i < panel_nodes; ++i) {
        const double within = (targets[q] - sources[i]) / 2;
        matrices_[k][q][i] = decay * power_((apart + within) * width);
      }
    }
  }
}

DistantConvolution::Field DistantConvolution::field_of(int cell) const {
  std::array<Pair, points> sums{};
  const int earliest = std::max(cell - 1 - static_cast<int>(matrices_.size()), -1);
  for (int from = earliest; from <= std::min(cell - 2, run_ - 1); ++from) {
    const Matrix& matrix = matrices_[cell - from - 2];
    const double* masses = masses_[from + 1].data();
    for (int i = 0; i < panel_nodes; i += 2) {
      const Pair mass = kw::load(masses + i);
      for (int q = 0; q < points; ++q) sums[q] += mass * kw::load(&matrix[q][i]);
    }
  }
  std::array<double, points> values{};
  for (int q = 0; q < points; ++q) values[q] = sums[q][0] + sums[q][1];
  return Field::through(values);
}

DistantConvolution::Part DistantConvolution::at(double y) const {
  const double position = (y - left_) / width_;
  if (!(position >= 2 && position < static_cast<double>(fields_.size()))) return {};
  const auto cell = static_cast<int>(position);
  std::optional<Field>& field = fields_[cell];
  if (!field) field = field_of(cell);
  const double within = position - cell;
  return {(*field)(2 * within - 1) * std::exp(-within * width_ / scale_), first_,
          run_start_ + std::min(cell - 1, run_)};
}

}  // namespace kw
