#pragma once

#include <optional>
#include <vector>

#include "numeric/interpolant.hpp"
#include "numeric/mesh.hpp"
#include "numeric/power.hpp"

namespace kw {

/// The part of a convolution with x^(order − 1) exp(−x), for x in units of `scale`, that comes from
/// the longest run of equal panels in a mesh. The run's panels, and more like them beyond its end,
/// are called cells. What one cell gives to another two or more cells on is smooth there, and is
/// the same matrix for every such pair. So each cell gets one polynomial for all of them.
class DistantConvolution {
 public:
  struct Part {
    double value = 0;
    /// It covers the mesh's panels from `first` to before `end`.
    std::size_t first = 0;
    std::size_t end = 0;
  };

  /// Steps longer than `reach` may be ignored.
  DistantConvolution(double order, double scale, double reach)
      : power_(order - 1), scale_(scale), reach_(reach) {}

  void load(const Mesh& mesh, const std::vector<double>& values);
  /// It covers no panel if the run is short, or y lies near its start or far beyond its end.
  [[nodiscard]] Part at(double y) const;

 private:
  static constexpr int points = 10;
  using Field = Interpolant<points>;
  /// From the nodes of one cell to the points of a later one.
  using Matrix = std::array<PanelValues, points>;

  void find_run(const Mesh& mesh);
  void gather_masses(const Mesh& mesh, const std::vector<double>& values);
  [[nodiscard]] Field field_of(int cell) const;

  Power power_;
  double scale_;
  double reach_;
  std::size_t first_ = 0;
  std::size_t run_start_ = 0;
  int run_ = 0;
  double left_ = 0;
  double width_ = 0;
  /// Of each cell from −1, each times exp(−its distance from the cell's right end).
  std::vector<PanelValues> masses_;
  /// By the distance between the cells, from 2.
  std::vector<Matrix> matrices_;
  mutable std::vector<std::optional<Field>> fields_;
};

}  // namespace kw
