#include "numeric/jacobian.hpp"

#include <cmath>
#include <numeric>

namespace kw {
namespace {

using Vector = Jacobian::Vector;

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Gauss-Jordan elimination with partial pivoting, on rows that may have one entry more than there
/// are rows. It returns the determinant, and unless that is 0 the matrix becomes the identity.
double eliminate(std::vector<Vector>& rows) {
  double determinant = 1;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    std::size_t best = k;
    for (std::size_t i = k; i < rows.size(); ++i) {
      if (std::abs(rows[i][k]) > std::abs(rows[best][k])) best = i;
    }
    std::swap(rows[k], rows[best]);
    const double pivot = rows[k][k];
    if (pivot == 0) return 0;
    determinant *= best == k ? pivot : -pivot;
    for (double& entry : rows[k]) entry /= pivot;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double factor = i == k ? 0 : rows[i][k];
      for (std::size_t j = k; j < rows[i].size(); ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  return determinant;
}

}  // namespace

void Jacobian::update(std::span<const double> step, std::span<const double> change) {
  const double length = dot(step, step);
  for (std::size_t row = 0; row < size() && length > 0; ++row) {
    const double surprise = change[row] - dot(rows_[row], step);
    for (std::size_t i = 0; i < size(); ++i) rows_[row][i] += surprise * step[i] / length;
  }
}

double Jacobian::determinant() const {
  std::vector<Vector> rows = rows_;
  return eliminate(rows);
}

Vector Jacobian::solve(std::span<const double> change, double damping) const {
  std::vector<Vector> system = rows_;
  for (std::size_t i = 0; i < size(); ++i) system[i].push_back(change[i]);
  if (damping > 0) {
    std::vector<Vector> normal(size(), Vector(size() + 1));
    for (std::size_t i = 0; i < size(); ++i) {
      normal[i][i] = damping;
      for (const Vector& row : system) {
        for (std::size_t j = 0; j <= size(); ++j) normal[i][j] += row[i] * row[j];
      }
    }
    system = std::move(normal);
  }
  eliminate(system);
  Vector step;
  for (const Vector& row : system) step.push_back(row.back());
  return step;
}

}  // namespace kw
