#include "numeric/broyden.hpp"

#include <cmath>

namespace kw {
namespace {

using Vector = Jacobian::Vector;

constexpr double longest_step = 2;
/// The steps of a difference quotient follow the residuals, within these.
constexpr Range difference_steps{1e-4, 0.01};
/// A step that leaves more than this share of the norm is a stall.
constexpr double stalling_ratio = 0.9;
constexpr int stalls_per_measurement = 3;
/// A measurement has helped if it leaves less than this share of the norm by the next.
constexpr double helpful_ratio = 0.7;
constexpr int most_idle_measurements = 2;
/// The damping of a step rises through these, by this factor, until the step is short enough.
constexpr Range dampings{1e-12, 1e12};
constexpr double damping_factor = 2.5;

double largest(const Vector& values) {
  double most = 0;
  for (const double value : values) most = std::max(most, std::abs(value));
  return most;
}

Vector difference(Vector a, const Vector& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

class Broyden {
 public:
  Broyden(const Equations& equations, int budget) : equations_(equations), left_(budget) {}

  BroydenResult run(Vector start, Jacobian guess) {
    BroydenResult result{std::move(start), std::move(guess)};
    std::optional<Vector> residuals = evaluate(result.x);
    if (!residuals) return result;
    double trust = longest_step;
    double norm_when_measured = infinity;
    int stalls = result.jacobian.size() == 0 ? stalls_per_measurement : 0;
    for (int idle = 0; !solved(*residuals);) {
      if (stalls == stalls_per_measurement) {
        idle = norm(*residuals) < helpful_ratio * norm_when_measured ? 0 : idle + 1;
        if (idle == most_idle_measurements || !measure(result, *residuals)) return result;
        norm_when_measured = norm(*residuals);
        trust = std::min(4 * trust, longest_step);
        stalls = 0;
      }
      const Vector next = step_from(result, *residuals, trust);
      const std::optional<Vector> there = evaluate(next);
      if (!there) return result;
      const Vector step = difference(next, result.x);
      result.jacobian.update(step, difference(*there, *residuals));
      const double ratio = norm(*there) / norm(*residuals);
      trust = ratio < 1 ? std::min(2 * trust, longest_step) : largest(step) / 2;
      stalls = ratio < stalling_ratio ? std::max(stalls - 1, 0) : stalls + 1;
      if (!(ratio < 1)) continue;
      result.x = next;
      residuals = there;
    }
    result.solved = true;
    return result;
  }

 private:
  std::optional<Vector> evaluate(const Vector& x) {
    // A singular Jacobian can give a step that is no number.
    const bool finite =
        std::all_of(x.begin(), x.end(), [](double at) { return std::isfinite(at); });
    return finite && left_-- > 0 ? equations_.residuals(x) : std::nullopt;
  }

  [[nodiscard]] bool solved(const Vector& residuals) const {
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      if (!(std::abs(residuals[i]) <= equations_.tolerances[i])) return false;
    }
    return true;
  }

  /// Half of its tolerance is forgiven, so that noise in a loose equation hides no tight one.
  [[nodiscard]] double norm(const Vector& residuals) const {
    double squares = 0;
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      squares += std::pow(std::max(std::abs(residuals[i]) - equations_.tolerances[i] / 2, 0.0), 2);
    }
    return std::sqrt(squares);
  }

  bool measure(BroydenResult& at, const Vector& residuals) {
    Jacobian jacobian(at.x.size());
    const double size = difference_steps.clamp(largest(residuals));
    for (std::size_t column = 0; column < at.x.size(); ++column) {
      Vector x = at.x;
      const double step = x[column] + size > equations_.limits[column].hi ? -size : size;
      x[column] += step;
      const std::optional<Vector> moved = evaluate(x);
      if (!moved) return false;
      for (std::size_t row = 0; row < x.size(); ++row) {
        jacobian[row][column] = ((*moved)[row] - residuals[row]) / step;
      }
    }
    at.jacobian = std::move(jacobian);
    return true;
  }

  /// The end of the least damped step that is no longer than `trust`.
  [[nodiscard]] Vector step_from(const BroydenResult& from, const Vector& residuals,
                                 double trust) const {
    Vector wanted = residuals;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      wanted[i] = std::abs(wanted[i]) < equations_.tolerances[i] / 2 ? 0 : -wanted[i];
    }
    Vector x(wanted.size());
    for (double damping = dampings.lo; damping < dampings.hi; damping *= damping_factor) {
      x = from.jacobian.solve(wanted, damping);
      if (largest(x) <= trust) break;
    }
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = equations_.limits[i].clamp(from.x[i] + x[i]);
    return x;
  }

  const Equations& equations_;
  int left_;
};

}  // namespace

BroydenResult broyden(const Equations& equations, Vector start, Jacobian guess, int budget) {
  return Broyden(equations, budget).run(std::move(start), std::move(guess));
}

}  // namespace kw
