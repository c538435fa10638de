#include "design/classical/two_sprt.hpp"

#include "design/search/risk_fit.hpp"
#include "design/size.hpp"
#include "numeric/roots.hpp"
#include "plan/reach.hpp"

namespace kw {
namespace {

/// Two lines that meet. The guards are the logs of the thresholds.
class TwoSprt {
 public:
  TwoSprt(const Problem& problem, const Knobs& knobs)
      : problem_(problem),
        theta_(problem.theta ? *problem.theta : theta_at(problem, knobs[2])),
        against0_(problem.family->log_ratio(theta_, problem.theta0)),
        against1_(problem.family->log_ratio(theta_, problem.theta1)),
        guard0_(knobs[0]),
        guard1_(knobs[1]) {}

  [[nodiscard]] double theta() const { return theta_; }

  [[nodiscard]] Size size() const {
    const double closing = width(0) - width(1);
    const double last =
        problem_.schedule.look_from(closing > 0 ? width(0) / closing + 1 : infinity);
    const double n = problem_.schedule.n(last);
    const double likely = problem_.family->likely_sums({theta_, theta_}, n, 1e-30).width();
    return plan_size(problem_, last + 1, std::clamp(width(n / 2), 0.0, likely));
  }

  [[nodiscard]] Plan plan() const {
    const double spacing = problem_.family->spacing();
    const LogRatio evidence = problem_.log_ratio();
    const auto count = static_cast<int>(size().looks);
    Plan plan{problem_, {}};
    for (int i = 0; i < count; ++i) {
      const double n = problem_.schedule.n(i);
      const Look look{n, count_at_most(against1_.sum_where(n, guard1_), spacing),
                      count_below(against0_.sum_where(n, guard0_), spacing) + spacing};
      if (i + 1 < count && !look.closed(spacing)) {
        plan.looks.push_back(look);
        continue;
      }
      // The threshold that is passed by more, or missed by less, decides.
      const double cut = count_below(evidence.sum_where(n, guard0_ - guard1_), spacing);
      plan.looks.push_back({n, cut, cut + spacing});
      break;
    }
    round_to_units(plan, problem_.units);
    tighten(plan);
    return plan;
  }

 private:
  [[nodiscard]] double width(double n) const {
    return against0_.sum_where(n, guard0_) - against1_.sum_where(n, guard1_);
  }

  const Problem& problem_;
  double theta_;
  LogRatio against0_;
  LogRatio against1_;
  double guard0_;
  double guard1_;
};

}  // namespace

std::optional<Solution> fit_two_sprt(Search& search) {
  const Problem& problem = search.problem;
  const Risks limits = search.limits;
  // An error is about 0.4 over its threshold.
  const Knobs start{std::log(std::max(0.4 / limits.alpha, 1.2)),
                    std::log(std::max(0.4 / limits.beta, 1.2)), first_place(problem, limits)};
  require_size(problem, TwoSprt(problem, start).size());

  double least_here = infinity;
  const auto trial = [&](const Knobs& knobs) {
    const TwoSprt test(problem, knobs);
    require_size(problem, test.size(), headroom);
    const Solution solution{test.plan(), test.theta()};
    Figures figures = search.measure(solution.plan, test.theta());
    const double excess =
        std::max(figures.errors.alpha / limits.alpha, figures.errors.beta / limits.beta);
    search.spend(10 * static_cast<double>(solution.plan.looks.capacity()));
    std::optional<double> objective;
    if (excess <= 1 && figures.cost < least_here) {
      objective = search.objective(solution.plan, figures).asn;
      least_here = std::min(least_here, *objective);
    }
    search.consider(solution, figures, objective);
    return figures;
  };
  const double scale = (start[0] + start[1]) / 2;
  RiskFit fit(search, trial, start, {-40, scale + (problem.schedule.capped() ? 40 : 3)},
              closing_jacobian(limits, 1.5));

  fit.solve();
  if (!problem.theta && search.best()) {
    const auto worst_at = [&](double place) {
      least_here = 2 * search.best()->objective;
      if (search.exhausted()) return least_here;
      fit.move_theta(place);
      fit.solve();
      return least_here;
    };
    // The best θ lies near the first guess, and not where the ASN peaks. Short plans of counts vary
    // most from one θ to the next, and cost least.
    const double place = start[2];
    const bool ragged = problem.family->discrete() && search.work_per_pass() < 1e5;
    for (int i = -8; i <= 8 && ragged; ++i) worst_at(place + 0.1 * i);
    const int budget = search.work_per_pass() < 2e7 ? 10 : 7;
    minimise(worst_at, {place - 1, place + 1}, budget);
  }
  if (search.fit == Fit::closest) fit.approach();
  const std::optional<Candidate>& chosen = search.chosen();
  return chosen ? std::optional(chosen->solution) : std::nullopt;
}

}  // namespace kw
