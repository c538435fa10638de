#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/statistic.hpp"

/// All that the backward induction and the forward pass need of a continuous Markov statistic that
/// is not a sum: its likelihood ratio, and its step from one look to the next.
namespace kw {

/// weight × the likelihood ratio of theta to the base.
struct WeightedRatio {
  double theta;
  double weight;
};

/// A value function on one interval of a look: these costs, and if the run continues there, the
/// expected value at the next look.
struct ValuePiece {
  Range sums;
  std::vector<WeightedRatio> costs;
  bool continues;
};

struct StepSetting {
  /// The θ under which expectations are taken.
  double base;
  /// Holds the θ of every cost.
  Range spread;
  /// Chances below this may be dropped.
  double negligible;
  /// Meshes are this many times finer than shipped.
  double fineness;
};

/// Takes a value function back from the last look to the first.
class BackwardStep {
 public:
  BackwardStep() = default;
  BackwardStep(const BackwardStep&) = delete;
  BackwardStep& operator=(const BackwardStep&) = delete;
  virtual ~BackwardStep() = default;

  /// Sets the value function of the look at n, by pieces that cover the line in rising order. It
  /// `jumps` between them if their limits were imposed. At optimal limits it only bends.
  virtual void set_value(double n, std::span<const ValuePiece> pieces, bool jumps) = 0;
  /// Moves to an earlier size.
  virtual void move_to(double n) = 0;
  /// E[the value last set | the statistic at that size].
  [[nodiscard]] virtual double expected(double sum) = 0;
  /// About how many multiply-adds it has taken so far.
  [[nodiscard]] virtual double work() const = 0;
};

/// The runs that arrive at a look, under every θ at once.
class Arrivals {
 public:
  Arrivals() = default;
  Arrivals(const Arrivals&) = delete;
  Arrivals& operator=(const Arrivals&) = delete;
  virtual ~Arrivals() = default;

  /// The chance of arriving with the statistic in this interval.
  [[nodiscard]] virtual double chance(double theta, Range sums) const = 0;
  /// Those that continue in these intervals, at their next look.
  [[nodiscard]] virtual std::shared_ptr<const Arrivals> next(
      double n, std::span<const Range> continuing) const = 0;
};

/// The searches take their starts and strides from the family, so the statistic should be on a
/// scale where it resembles that family's sum. Its likelihood ratios must be monotone.
class Chain : public Statistic {
 public:
  /// The relative error of a step, at most.
  static constexpr double step_error = 1e-6;

  [[nodiscard]] bool independent() const final { return false; }
  [[nodiscard]] const Chain* chain() const final { return this; }

  /// log(P(path | theta) / P(path | other)) for a path that ends at `at`.
  [[nodiscard]] virtual double log_likelihood_ratio(Position at, double theta,
                                                    double other) const = 0;
  /// The statistic at which that equals `level`. A bounded ratio may never do so, and the answer is
  /// then the infinity toward which it comes nearest.
  [[nodiscard]] virtual double sum_where(double n, double theta, double other,
                                         double level) const = 0;
  /// Beyond these values the statistic is as good as infinite.
  [[nodiscard]] virtual Range distinct_sums(double n) const = 0;

  /// The θ whose costs a backward step can afford to resolve.
  [[nodiscard]] virtual Range weighable_thetas() const = 0;
  [[nodiscard]] virtual std::unique_ptr<BackwardStep> backward(StepSetting setting) const = 0;
  /// At a first look.
  [[nodiscard]] virtual std::shared_ptr<const Arrivals> arrivals(double n,
                                                                 double fineness) const = 0;
  /// About how many multiply-adds a pass takes for each interval that continues.
  [[nodiscard]] virtual double look_work(double group) const = 0;
};

}  // namespace kw
