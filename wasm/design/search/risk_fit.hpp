#pragma once

#include "design/search.hpp"

namespace kw {

/// The response to each knob of log α, log β, and the distance from θ's place to the ASN's peak.
using Jacobian = std::array<std::array<double, 3>, 3>;

/// 1 / log(1 / risk). Corrections to the theory for small risks grow with it.
inline double risk_level(double risk) { return std::min(-1 / std::log(risk), 0.5); }

/// Roughly that of a test whose boundaries close, as measured on the normal family. `pull` is how
/// strongly θ shifts error from β to α. Only the number of steps of a fit depends on it.
Jacobian closing_jacobian(Risks limits, double pull);

/// Turns the knobs of a family of plans until the errors meet their limits. Every plan tried goes
/// to the Search, which keeps the best; nothing here returns a plan.
class RiskFit {
 public:
  /// Builds, measures and offers the plan for some knobs.
  using Trial = std::function<Figures(const Knobs&)>;

  /// The mean of the two guards stays in `scales`.
  RiskFit(Search& search, Trial trial, Knobs start, Range scales, const Jacobian& expected);

  /// Broyden's method, until both errors lie just under their limits or it stops gaining. With
  /// `places` it also moves θ, within them, to where the ASN peaks. Says whether it got there.
  bool newton(std::optional<Range> places = {});
  /// At the present θ, by whatever it takes: exactly on continuous data, and on counts to the
  /// tightest guards that keep both limits.
  void solve();
  /// On continuous data: solves with θ where the ASN peaks.
  void solve_with_theta(Range places);
  /// On counts: hunts among nearby plans for the least miss.
  void approach();

  void move_theta(double place);
  [[nodiscard]] const Knobs& knobs() const { return here_.knobs; }
  /// The larger log ratio of an error to its limit, in size, at the present knobs.
  [[nodiscard]] double distance() const;
  /// How far the place of the ASN's peak lies from θ's.
  [[nodiscard]] double off_peak() const { return std::abs(here_.residual[2]); }

 private:
  using Vector = std::array<double, 3>;

  struct Point {
    Knobs knobs;
    /// log(α / limit), log(β / limit), and how far the place of the ASN's peak lies from θ's.
    Vector residual;
  };

  Point visit(Knobs knobs);
  [[nodiscard]] double norm(const Point& point, std::optional<Range> places) const;
  [[nodiscard]] Vector newton_step(double aim, bool with_theta) const;
  void update_jacobian(const Point& to);
  void measure_jacobian(bool with_theta);
  void bracket();
  void step_inside();
  void tighten_guards();

  Search& search_;
  Trial trial_;
  Range scales_;
  bool smooth_;
  double aim_;
  double tolerance_;
  Point here_;
  Jacobian expected_;
  Jacobian jacobian_;
};

}  // namespace kw
