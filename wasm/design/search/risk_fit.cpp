#include "design/search/risk_fit.hpp"

#include "numeric/roots.hpp"

namespace kw {
namespace {

double determinant(const Jacobian& m) {
  return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
         m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
         m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
}

double log_excess(double error, double limit) { return std::log(std::max(error / limit, 1e-12)); }

}  // namespace

Jacobian closing_jacobian(Risks limits, double pull) {
  const double a = risk_level(limits.alpha);
  const double b = risk_level(limits.beta);
  return {{{-1 - 0.8 * a, a, pull + 0.7 * a},
           {b, -1 - 0.8 * b, -pull - 0.7 * b},
           {2 * a, -2 * b, -1.25 - 0.8 * pull}}};
}

RiskFit::RiskFit(Search& search, Trial trial, Knobs start, Range scales, const Jacobian& expected)
    : search_(search),
      trial_(std::move(trial)),
      scales_(scales),
      smooth_(!search.problem.family->discrete()),
      aim_(smooth_                      ? -5e-7
           : search.fit == Fit::closest ? 0
                                        : -3e-5),
      tolerance_(smooth_ ? 3e-7 : 2.9e-5),
      here_(visit(start)),
      expected_(expected),
      jacobian_(expected) {}

RiskFit::Point RiskFit::visit(Knobs knobs) {
  const double scale = (knobs[0] + knobs[1]) / 2;
  const double back = scales_.clamp(scale) - scale;
  knobs = {knobs[0] + back, knobs[1] + back, knobs[2]};
  const Figures figures = trial_(knobs);
  const double span = search_.problem.log_ratio().slope;
  const Outcome& asn = figures.at_theta;
  const double to_peak = asn.slope / std::max(-asn.curvature, 0.3 * asn.asn / (span * span));
  const double share = std::clamp(1 / (1 + std::exp(-knobs[2])), 0.05, 0.95);
  return {knobs,
          {log_excess(figures.errors.alpha, search_.limits.alpha),
           log_excess(figures.errors.beta, search_.limits.beta),
           to_peak / (span * share * (1 - share))}};
}

double RiskFit::distance() const {
  return std::max(std::abs(here_.residual[0]), std::abs(here_.residual[1]));
}

/// θ near the peak costs only in the second order, and nothing can be done about it at an end.
double RiskFit::norm(const Point& point, std::optional<Range> places) const {
  const auto [alpha, beta, peak] = point.residual;
  const double shift = places ? places->clamp(point.knobs[2] + peak) - point.knobs[2] : 0;
  return std::max({std::abs(alpha - aim_), std::abs(beta - aim_),
                   0.1 * shift * shift + 3 * std::max(std::abs(shift) - 0.03, 0.0)});
}

RiskFit::Vector RiskFit::newton_step(double aim, bool with_theta) const {
  const auto restricted = [&](Jacobian matrix) {
    if (!with_theta) matrix[2] = {0, 0, -1};
    return matrix;
  };
  const Jacobian matrix =
      restricted(determinant(restricted(jacobian_)) < -1e-12 ? jacobian_ : expected_);
  const Vector wanted{aim - here_.residual[0], aim - here_.residual[1],
                      with_theta ? -here_.residual[2] : 0};
  Vector step{};
  for (int column = 0; column < 3; ++column) {  // Cramer's rule
    Jacobian replaced = matrix;
    for (int row = 0; row < 3; ++row) replaced[row][column] = wanted[row];
    step[column] = determinant(replaced) / determinant(matrix);
  }
  return step;
}

void RiskFit::update_jacobian(const Point& to) {
  Vector step{};
  double length = 0;
  for (int i = 0; i < 3; ++i) {
    step[i] = to.knobs[i] - here_.knobs[i];
    length += step[i] * step[i];
  }
  for (int row = 0; row < 3 && length > 0; ++row) {
    double surprise = to.residual[row] - here_.residual[row];
    for (int i = 0; i < 3; ++i) surprise -= jacobian_[row][i] * step[i];
    for (int i = 0; i < 3; ++i) jacobian_[row][i] += surprise * step[i] / length;
  }
}

void RiskFit::measure_jacobian(bool with_theta) {
  const double step = std::clamp(distance(), 1e-3, 0.05);
  for (int column = 0; column < (with_theta ? 3 : 2); ++column) {
    Knobs knobs = here_.knobs;
    knobs[column] += step;
    const Point moved = visit(knobs);
    for (int row = 0; row < 3; ++row) {
      jacobian_[row][column] = (moved.residual[row] - here_.residual[row]) / step;
    }
  }
}

bool RiskFit::newton(std::optional<Range> places) {
  double trust = 2;
  int stalls = 0;
  for (int turn = 0; turn < 40 && norm(here_, places) > tolerance_; ++turn) {
    const double place = here_.knobs[2];
    // While the errors are far off, the ASN's peak says little about where θ belongs.
    const std::optional<Range> free = distance() < 0.4 ? places : std::nullopt;
    const bool with_theta = free && free->clamp(place + here_.residual[2]) != place;
    const Vector step = newton_step(aim_, with_theta);
    const double length = std::max({std::abs(step[0]), std::abs(step[1]), 3 * std::abs(step[2])});
    Knobs knobs = here_.knobs;
    for (int i = 0; i < 3; ++i) knobs[i] += step[i] * std::min(1.0, trust / length);
    if (places) knobs[2] = places->clamp(knobs[2]);
    const Point next = visit(knobs);
    update_jacobian(next);
    const double ratio = norm(next, free) / norm(here_, free);
    if (ratio < 1) here_ = next;
    trust = ratio < 1 ? std::min(2 * trust, 2.0) : std::min(trust, length) * 0.7;
    if (ratio < 0.9) continue;
    // On counts a stall means that the jumps of the errors have been reached.
    if (++stalls > (smooth_ ? 7 : norm(here_, places) > 0.02 ? 3 : 1)) break;
    if (smooth_ && stalls % 3 == 0) measure_jacobian(with_theta);
  }
  return norm(here_, places) <= tolerance_;
}

/// Slow but sure. Shifting weight from one guard to the other lowers one error and raises the
/// other, so errors on the same side of their limits show which way both guards must go.
void RiskFit::bracket() {
  double balance = (here_.knobs[0] - here_.knobs[1]) / 2;
  const double place = here_.knobs[2];
  const double precision = smooth_ ? 1e-9 : 1e-4;
  double step = std::clamp(distance(), 1e-3, 0.5);
  const auto rank = [&](const Point& point) {
    const bool over = !smooth_ && std::max(point.residual[0], point.residual[1]) > 0;
    return std::pair(over, smooth_ || over ? norm(point, {}) : point.knobs[0] + point.knobs[1]);
  };
  const auto done = [&] { return norm(here_, {}) <= tolerance_ || search_.exhausted(); };
  const auto level = [&](double scale) {
    double least = infinity;
    const auto tilt = [&](double each) {
      const Point point = visit({scale + each, scale - each, place});
      if (rank(point) < rank(here_)) here_ = point;
      const double alpha = point.residual[0] - (smooth_ ? aim_ : 0);
      const double beta = point.residual[1] - (smooth_ ? aim_ : 0);
      const bool decided = (alpha > 0) == (beta > 0);
      least = decided ? (alpha + beta) / 2 : std::min(least, std::max(alpha, beta));
      return decided || done() ? 0 : alpha - beta;
    };
    balance =
        falling_root(tilt, balance, step / 2, {balance - 100, balance + 100}, {precision, 30}).lo;
    step = std::clamp(std::abs(least), 10 * precision, 0.5);
    return done() ? 0 : least;
  };
  falling_root(level, (here_.knobs[0] + here_.knobs[1]) / 2, step, scales_, {10 * precision, 30});
}

/// Where rounding noise exceeds the tolerance, aims ever further under the limits until a plan
/// keeps them.
void RiskFit::step_inside() {
  double margin = std::max(distance(), -aim_);
  for (int turn = 0; turn < 8 && !search_.chosen(); ++turn, margin *= 2) {
    const Vector step = newton_step(-margin, false);
    visit({here_.knobs[0] + step[0], here_.knobs[1] + step[1], here_.knobs[2]});
  }
}

/// Lowering one guard can only help the other error, so each in turn goes as low as it may.
void RiskFit::tighten_guards() {
  if (std::max(here_.residual[0], here_.residual[1]) > 0) return;
  for (int turn = 0, idle = 0; turn < 8 && idle < 2 && !search_.exhausted(); ++turn) {
    const int guard = turn % 2;
    const Point from = here_;
    const auto excess = [&](double value) {
      if (value == from.knobs[guard]) return from.residual[guard] - 1e-12;
      Knobs knobs = from.knobs;
      knobs[guard] = value;
      const Point point = visit(knobs);
      const bool keeps = std::max(point.residual[0], point.residual[1]) <= 0;
      if (keeps && value < here_.knobs[guard]) here_ = point;
      return keeps ? point.residual[guard] - 1e-12 : std::max(point.residual[0], point.residual[1]);
    };
    const double slack = -from.residual[guard];
    const double start = from.knobs[guard];
    if (slack > 1e-3)
      falling_root(excess, start, std::min(slack, 1.0), {start - 20, start}, {1e-3, 12});
    idle = here_.residual[guard] == from.residual[guard] ? idle + 1 : 0;
  }
}

void RiskFit::solve() {
  if (newton()) return step_inside();
  if (distance() < (smooth_ ? 1e-4 : 2e-4)) {
    step_inside();
    if (search_.best() && search_.miss(search_.best()->errors) < (smooth_ ? 9e-7 : 1e-3)) return;
  }
  bracket();
  if (!smooth_) return tighten_guards();
  if (distance() < 1e-3) step_inside();
}

void RiskFit::move_theta(double place) { here_ = visit({here_.knobs[0], here_.knobs[1], place}); }

void RiskFit::solve_with_theta(Range places) {
  if (newton(places)) return step_inside();
  const auto to_peak = [&](double place) {
    move_theta(place);
    solve();
    return std::abs(here_.residual[2]) < 3e-3 ? 0 : here_.residual[2];
  };
  falling_root(to_peak, here_.knobs[2], 0.2, places, {3e-3, 8});
}

void RiskFit::approach() {
  Random random(1);
  const double until = search_.spent() + std::max(3e8, 30 * search_.work_per_pass());
  const auto miss = [&] { return search_.miss(search_.closest()->errors); };
  for (int turn = 0; turn < 400 && miss() > 5e-4 && search_.spent() < until; ++turn) {
    Knobs knobs = here_.knobs;
    const double reach = std::min(distance(), 0.3) * (1 + 5 * random.uniform());
    for (int guard = 0; guard < 2; ++guard) {
      const double toward = std::clamp(here_.residual[guard], -1.0, 1.0);
      knobs[guard] += toward * random.uniform() + reach * (2 * random.uniform() - 1);
    }
    const Point next = visit(knobs);
    if (norm(next, {}) <= norm(here_, {})) here_ = next;
  }
}

}  // namespace kw
