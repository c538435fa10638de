#pragma once

#include "model/convolution.hpp"
#include "numeric/interpolant.hpp"

namespace kw {

/// Any smooth density, by Gauss's rule. It is read from a table of short polynomials, which is
/// several times faster than its formula.
class SmoothConvolution final : public Convolution {
 public:
  template <typename Density>
  SmoothConvolution(Density density, double sd, Range window)
      : window_(window), per_unit_(pieces_per_sd / sd) {
    const auto count = 2 + static_cast<int>(window.width() * per_unit_);
    for (int piece = 0; piece < count; ++piece) {
      pieces_.push_back(Piece::of(
          [&](double t) { return density(window.lo + (piece + (t + 1) / 2) / per_unit_); }));
    }
  }

  void load(const Mesh& mesh, const std::vector<double>& values) override {
    nodes_ = mesh.nodes;
    masses_ = values;
    for (std::size_t i = 0; i < values.size(); ++i) masses_[i] *= mesh.weights[i];
  }

  [[nodiscard]] double at(double y) const override {
    double total = 0;
    std::size_t i = std::lower_bound(nodes_.begin(), nodes_.end(), y - window_.hi) - nodes_.begin();
    for (; i < nodes_.size() && y - nodes_[i] > window_.lo; ++i) {
      const double position = (y - nodes_[i] - window_.lo) * per_unit_;
      const auto piece = static_cast<int>(position);
      total += masses_[i] * pieces_[piece](2 * (position - piece) - 1);
    }
    return total;
  }

 private:
  using Piece = Interpolant<6>;
  static constexpr double pieces_per_sd = 10;

  Range window_;
  double per_unit_;
  std::vector<Piece> pieces_;
  std::vector<double> nodes_;
  std::vector<double> masses_;
};

}  // namespace kw
