#include "design/continuous/continuous_timing.hpp"

#include <set>

#include "design/classical/fixed.hpp"
#include "design/continuous/central_path.hpp"

namespace kw {
namespace {

/// A move must lower the objective by this share.
constexpr double least_gain = 2e-7;
/// Steps start at this share of the fixed size, and end at the second.
constexpr double first_step = 1.0 / 16;
constexpr double last_step = 1.0 / 1500;
constexpr double work_for_timing = 1e10;
/// While the limits cannot be kept, the looks to come are stretched by this factor.
constexpr double stretch = 1.3;
constexpr int most_stretches = 12;
/// For a timing where Broyden's method fails.
constexpr double fallback_barrier = 1e-3;

/// The best first and last looks as shares of the fixed size: curves fitted to normal data with 2
/// to 5 looks.
double usual_first_share(double looks) { return 0.92 * std::pow(looks, -0.53); }
double usual_last_share(double looks) { return 1 + 0.19 * std::log(looks); }

/// Of the looks to come, in the problem's schedule.
using Indices = std::vector<double>;

class PatternSearch {
 public:
  PatternSearch(const Problem& problem, Risks limits, Budget& budget)
      : problem_(problem),
        limits_(limits),
        budget_(budget),
        fixed_size_(randomised_size(problem, limits)),
        allowed_{static_cast<double>(problem.past.size()), problem.schedule.look_from(infinity)},
        least_last_(std::max(problem.schedule.look_from(fixed_size_), allowed_.lo)),
        state_(first_state(problem, limits)) {}

  Timing run() {
    const double until = budget_.spent() + work_for_timing;
    double scale = 1;
    for (int turn = 0; turn < most_stretches && std::isinf(objective_); ++turn, scale *= stretch) {
      best_ = first_guess(scale);
      try_timing(best_);
    }
    if (std::isinf(objective_)) return {placed(best_), state_};
    const double groups = fixed_size_ / problem_.schedule.group;
    const double shortest = std::max(last_step * groups, 1.0);
    for (double step = std::ceil(first_step * groups); budget_.spent() < until;) {
      if (sweep(step)) continue;
      if (step <= shortest) break;
      step = std::ceil(step / 2);
    }
    return {placed(best_), state_};
  }

 private:
  /// Equal steps between a first and a last look.
  [[nodiscard]] Indices first_guess(double scale) const {
    const Schedule& schedule = problem_.schedule;
    const double looks = problem_.looks.value_or(1);
    const double count = std::clamp(looks - allowed_.lo, 1.0, allowed_.width() + 1);
    const double done = problem_.past.empty() ? 0 : problem_.past.back().n;
    const double usual_last = usual_last_share(looks) * fixed_size_;
    const double left = std::max({usual_last - done, fixed_size_ / 4, schedule.first - done});
    const double last = std::min(done + scale * left, schedule.cap);
    const double first = done > 0
                             ? done + (last - done) / count
                             : std::max(usual_first_share(looks) * fixed_size_, schedule.first);
    Indices indices;
    for (double k = 0; k < count; ++k) {
      const double n = k + 1 == count ? last : first + (last - first) * k / (count - 1);
      const double earliest = indices.empty() ? allowed_.lo : indices.back() + 1;
      indices.push_back(
          Range{earliest, allowed_.hi - (count - 1 - k)}.clamp(schedule.look_from(n)));
    }
    return indices;
  }

  [[nodiscard]] Problem placed(const Indices& indices) const {
    std::vector<double> sizes;
    for (const Look& look : problem_.past) sizes.push_back(look.n);
    for (const double index : indices) sizes.push_back(problem_.schedule.n(index));
    Problem problem = problem_;
    problem.schedule = Schedule::at(std::move(sizes));
    problem.looks.reset();
    return problem;
  }

  /// Keeps a timing that is new, valid and better, and says whether it did.
  bool try_timing(const Indices& indices) {
    const bool rising =
        std::adjacent_find(indices.begin(), indices.end(), std::greater_equal<>()) == indices.end();
    const bool valid = rising && indices.front() >= allowed_.lo &&
                       Range{least_last_, allowed_.hi}.holds(indices.back());
    if (!valid || !tried_.insert(indices).second) return false;
    const Problem problem = placed(indices);
    const double ceiling = objective_ * (1 - least_gain);
    DualFunction trials(problem, limits_, budget_, ceiling);
    MixtureFit fit = fit_mixture(trials, state_, rough_target);
    if (trials.above_ceiling()) return false;
    double objective = trials.bound().at(limits_);
    if (!fit.solved) {
      // A plan that keeps the limits still vouches for the timing.
      const std::optional<Centring> centring = centre(trials, state_.multipliers, fallback_barrier);
      if (!centring || !centring->centred) return false;
      objective = centring->priced.cost;
    }
    if (!(objective < ceiling)) return false;
    best_ = indices;
    objective_ = objective;
    if (fit.solved) state_ = std::move(fit.state);
    return true;
  }

  /// Tries every move of this step, each for as long as it helps, and says whether any did.
  bool sweep(double step) {
    bool improved = false;
    const auto push = [&](std::size_t from, std::size_t to, double by) {
      for (Indices moved = best_;; improved = true) {
        for (std::size_t k = from; k < to; ++k) moved[k] += by;
        if (!try_timing(moved)) return;
      }
    };
    for (std::size_t k = 0; k < best_.size(); ++k) {
      for (const double by : {step, -step}) {
        push(k, best_.size(), by);
        push(k, k + 1, by);
      }
    }
    return improved;
  }

  const Problem& problem_;
  Risks limits_;
  Budget& budget_;
  double fixed_size_;
  Range allowed_;
  double least_last_;
  FitState state_;
  Indices best_;
  double objective_ = infinity;
  std::set<Indices> tried_;
};

}  // namespace

Timing place_smooth_looks(const Problem& problem, Risks limits, Budget& budget) {
  return PatternSearch(problem, limits, budget).run();
}

}  // namespace kw
