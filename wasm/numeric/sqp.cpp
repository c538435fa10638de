#include "numeric/sqp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kw {
namespace {

using Vector = Programme::Vector;
using Matrix = std::vector<Vector>;

constexpr double difference = 1e-6;
constexpr double longest_step = 0.4;
constexpr int most_halvings = 14;
constexpr int dual_sweeps = 2000;
/// Bounding the multipliers keeps the subproblem solvable where its constraints conflict.
constexpr double largest_multiplier = 1e3;
constexpr double first_inverse_curvature = 10;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add(Vector& to, double scale, const Vector& other) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += scale * other[i];
}

Vector times(const Matrix& matrix, const Vector& vector) {
  Vector product(matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) product[i] = dot(matrix[i], vector);
  return product;
}

/// A row for each constraint.
Matrix gradients(const Programme& programme, Vector x, const Vector& values) {
  Matrix rows(values.size(), Vector(x.size()));
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] += difference;
    const Vector moved = programme.constraints(x, true);
    x[i] -= difference;
    for (std::size_t j = 0; j < rows.size(); ++j) rows[j][i] = (moved[j] - values[j]) / difference;
  }
  return rows;
}

Vector lagrangian_gradient(const Matrix& rows, const Vector& multipliers) {
  Vector gradient(rows[0].size());
  gradient[0] = 1;
  for (std::size_t j = 0; j < rows.size(); ++j) add(gradient, multipliers[j], rows[j]);
  return gradient;
}

/// Hildreth's method: coordinate ascent on the dual of the quadratic subproblem.
void solve_dual(const Matrix& inverse, const Matrix& rows, Vector values, Vector& multipliers) {
  Matrix gram(rows.size());
  for (std::size_t j = 0; j < rows.size(); ++j) {
    const Vector direction = times(inverse, rows[j]);
    values[j] -= direction[0];
    gram[j] = times(rows, direction);
  }
  double change = 1;
  for (int sweep = 0; sweep < dual_sweeps && change > 1e-12; ++sweep) {
    change = 0;
    for (std::size_t j = 0; j < rows.size(); ++j) {
      const double move = (values[j] - dot(gram[j], multipliers)) / (gram[j][j] + 1e-14);
      const double next = std::clamp(multipliers[j] + move, 0.0, largest_multiplier);
      change += std::abs(next - multipliers[j]);
      multipliers[j] = next;
    }
  }
}

/// BFGS for the inverse Hessian. `expected` is the Hessian times the step.
void update(Matrix& inverse, const Vector& step, Vector change, const Vector& expected) {
  const double curvature = dot(step, expected);
  if (const double seen = dot(step, change); seen < 0.2 * curvature) {
    const double share = 0.8 * curvature / (curvature - seen);
    for (double& each : change) each *= share;
    add(change, 1 - share, expected);
  }
  const double scale = dot(step, change);
  if (!(scale > 0)) return;
  const Vector image = times(inverse, change);
  const double outer = 1 + dot(change, image) / scale;
  for (std::size_t i = 0; i < step.size(); ++i) {
    add(inverse[i], (outer * step[i] - image[i]) / scale, step);
    add(inverse[i], -step[i] / scale, image);
  }
}

}  // namespace

Vector minimise_sqp(const Programme& programme, Vector x) {
  Vector values = programme.constraints(x, false);
  Matrix rows = gradients(programme, x, values);
  Vector multipliers(values.size());
  Vector penalties(values.size());
  Matrix inverse;
  const auto merit = [&](const Vector& at, const Vector& there) {
    double total = at[0];
    for (std::size_t j = 0; j < there.size(); ++j) total += penalties[j] * std::max(there[j], 0.0);
    return total;
  };

  for (int turn = 0; turn < programme.most_steps; ++turn) {
    const bool fresh = inverse.empty();
    if (fresh) {
      inverse.assign(x.size(), Vector(x.size()));
      for (std::size_t i = 0; i < x.size(); ++i) inverse[i][i] = first_inverse_curvature;
    }
    solve_dual(inverse, rows, values, multipliers);
    const Vector gradient = lagrangian_gradient(rows, multipliers);
    const Vector ascent = times(inverse, gradient);
    const double broken = *std::max_element(values.begin(), values.end());
    if (std::max(dot(gradient, ascent), broken) < programme.tolerance) break;
    for (std::size_t j = 0; j < values.size(); ++j) {
      penalties[j] = std::max(1.2 * multipliers[j] + 1e-3, (penalties[j] + multipliers[j]) / 2);
    }

    double length = 1;
    for (const double each : ascent) length = std::min(length, longest_step / std::abs(each));
    Vector next;
    Vector there;
    int halvings = 0;
    for (; halvings < most_halvings; ++halvings, length /= 2) {
      next = x;
      add(next, -length, ascent);
      there = programme.constraints(next, false);
      // A slight rise is allowed, or curved constraints would cut good steps short (Maratos).
      const double slack = halvings == 0 ? length * dot(gradient, ascent) : 0;
      if (merit(next, there) < merit(x, values) + std::min(slack, 1e-3)) break;
    }
    if (halvings == most_halvings) {
      if (fresh) break;
      inverse.clear();
      continue;
    }

    rows = gradients(programme, next, there);
    Vector change = lagrangian_gradient(rows, multipliers);
    add(change, -1, gradient);
    Vector step(x.size());
    Vector expected(x.size());
    add(step, -length, ascent);
    add(expected, -length, gradient);
    update(inverse, step, change, expected);
    x = next;
    values = there;
  }
  return x;
}

}  // namespace kw
