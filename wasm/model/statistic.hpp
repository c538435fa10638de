#pragma once

#include <memory>
#include <span>

#include "model/family.hpp"

namespace kw {

/// A run after n observations. `sum` is its statistic.
struct Position {
  double n;
  double sum;
};

/// Likelihood ratios above exp(this) are cut down to it, so that no product is infinite.
inline constexpr double largest_log_ratio = 600;

/// Draws the statistic of a run that is at `from`, after `size` more observations.
using Walk = std::function<double(Position from, double size, Random&)>;

class Chain;

/// A Markov statistic: how it is distributed, how it steps, and its likelihood ratio.
/// This class is the sum of independent observations of a family. Any other statistic overrides it,
/// and keeps a family that it resembles, by which the searches choose their starts and meshes.
class Statistic {
 public:
  Statistic() = default;
  Statistic(const Statistic&) = delete;
  Statistic& operator=(const Statistic&) = delete;
  virtual ~Statistic() = default;

  /// Whether its steps are independent observations, so that the family describes it exactly.
  [[nodiscard]] virtual bool independent() const { return true; }
  /// Itself, if it is continuous and no sum.
  [[nodiscard]] virtual const Chain* chain() const { return nullptr; }
  /// How many observations there are to draw. In a finite population θ is a share of them.
  [[nodiscard]] virtual double population() const { return infinity; }

  /// The values that it can have after n observations under θ.
  [[nodiscard]] virtual Range possible(const Family& family, double n, double theta) const;
  /// Its density or mass, and one of its inclusive tails.
  [[nodiscard]] virtual double density(const Family& family, Position at, double theta) const;
  [[nodiscard]] virtual double tail(const Family& family, Position at, double theta,
                                    bool lower) const;
  [[nodiscard]] virtual Walk walk(const Family& family, double theta) const;

  /// The log likelihood ratio of a possible path to `at` under θ, against independent observations
  /// of the family under `base`, which is inside the range.
  [[nodiscard]] virtual double log_ratio(const Family& family, Position at, double theta,
                                         double base) const;
  /// On counts: those ratios, not logged, for a row of possible sums that starts at `first`.
  virtual void ratios(const Family& family, Position first, double theta, double base,
                      std::span<double> row) const;

  /// What is still to come of a run at `from`, as a statistic that starts at 0, and its θ.
  [[nodiscard]] virtual std::shared_ptr<const Statistic> after(Position from) const;
  [[nodiscard]] virtual double theta_after(Position /*from*/, double theta) const { return theta; }
};

/// The sum of independent observations.
std::shared_ptr<const Statistic> independent_sum();

}  // namespace kw
