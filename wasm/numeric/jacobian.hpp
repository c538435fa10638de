#pragma once

#include <initializer_list>
#include <span>
#include <vector>

namespace kw {

/// An estimate of the derivatives of a few equations: a row for each, and a column for each
/// unknown.
class Jacobian {
 public:
  using Vector = std::vector<double>;

  Jacobian() = default;
  Jacobian(std::initializer_list<Vector> rows) : rows_(rows) {}
  explicit Jacobian(std::size_t size) : rows_(size, Vector(size)) {}

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  Vector& operator[](std::size_t row) { return rows_[row]; }

  /// Broyden's update: the least change after which `step` gives `change`.
  void update(std::span<const double> step, std::span<const double> change);

  [[nodiscard]] double determinant() const;
  /// The step that gives `change`. With `damping`, it is Levenberg's shorter step, which minimises
  /// |J step − change|² + damping |step|² and exists for a singular matrix too.
  [[nodiscard]] Vector solve(std::span<const double> change, double damping = 0) const;

 private:
  std::vector<Vector> rows_;
};

}  // namespace kw
