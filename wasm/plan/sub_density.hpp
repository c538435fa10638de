#pragma once

#include <memory>
#include <span>
#include <vector>

#include "plan/workload.hpp"

namespace kw {

struct Accuracy {
  /// Chances below this may be dropped.
  double negligible = 1e-100;
  /// Quadrature meshes are this many times finer than shipped.
  double fineness = 1;
};

/// Σ mass × (sum − its mean)^k over the runs still going, for k = 0, 1, 2.
struct Moments {
  double mass = 0;
  double first = 0;
  double second = 0;
};

/// A sum of terms factor × exp(power), held as value × exp(log_scale).
struct ScaledSum {
  double value = 0;
  double log_scale = -infinity;

  void add(double factor, double power) {
    if (factor == 0 || !std::isfinite(power)) return;
    if (power > log_scale) {
      value *= std::exp(log_scale - power);
      log_scale = power;
    }
    value += factor * std::exp(power - log_scale);
  }
};

/// The runs that are still going, carried from look to look under thetas[0]. The other thetas see
/// the same paths through their likelihood ratios, at a fraction of the cost of a pass of their
/// own.
class SubDensity {
 public:
  SubDensity(const Plan& plan, std::span<const double> thetas, Accuracy accuracy)
      : plan(plan), thetas(thetas), accuracy(accuracy), states(thetas.size(), State::live) {
    const auto [lo, hi] = std::minmax_element(thetas.begin(), thetas.end());
    spread = {*lo, *hi};
    for (const double theta : thetas) {
      ratios.push_back(theta == thetas[0] ? LogRatio{0, 0}
                                          : plan.family->log_ratio(theta, thetas[0]));
    }
  }
  SubDensity(const SubDensity&) = delete;
  SubDensity& operator=(const SubDensity&) = delete;
  virtual ~SubDensity() = default;

  /// Under thetas[which]: the chance of getting this far.
  virtual double mass(std::size_t which) = 0;
  /// The chance of that, and of a sum in this region at the coming look.
  virtual double chance(std::size_t which, Region region) = 0;
  /// Under thetas[0]. A chain has those that give the same derivatives in θ.
  [[nodiscard]] virtual Moments moments() const = 0;
  /// Takes the coming look, and drops the runs that stop there.
  virtual void advance() = 0;

  /// Says that regions asked about may end at these sums, one for each look, besides its edges.
  void expect(std::span<const double> sums) { marks = sums; }

  /// Just after the first look: weighs every run by its sum there, from now on.
  virtual void weigh_by_sum() = 0;
  /// The mass that arrives at exactly this sum at the coming look, up to a factor that depends on
  /// the sum alone. It stays meaningful for a sum so far out that the mass itself underflows.
  virtual ScaledSum arriving(double sum) = 0;

  /// A theta is lost where its paths are too unlikely under thetas[0] to be represented.
  [[nodiscard]] bool lost(std::size_t which) const { return states[which] == State::lost; }
  [[nodiscard]] bool live(std::size_t which) const { return states[which] == State::live; }
  void retire(std::size_t which) { states[which] = State::retired; }

 protected:
  enum class State : char { live, retired, lost };

  /// The largest log likelihood ratio of a live theta at this sum. It marks those that are lost.
  double largest_ratio(double sum) {
    double largest = 0;
    for (std::size_t which = 1; which < ratios.size(); ++which) {
      if (!live(which)) continue;
      const double ratio = ratios[which].at(n, sum);
      if (ratio > 500) states[which] = State::lost;
      largest = std::max(largest, ratio);
    }
    return largest;
  }

  /// Refuses a look before doing it, if a θ far from the hypotheses has made it far too wide.
  static void charge(double work) {
    if (work > most_work / 4) refuse_work(work, most_work / 4);
  }

  const Plan& plan;
  std::span<const double> thetas;
  Accuracy accuracy;
  Range spread{};
  std::vector<LogRatio> ratios;
  std::vector<State> states;
  std::span<const double> marks;
  std::size_t coming = 0;  // look
  double n = 0;            // observations so far
};

std::unique_ptr<SubDensity> make_count_sub_density(const Plan& plan, std::span<const double> thetas,
                                                   Accuracy accuracy);
std::unique_ptr<SubDensity> make_continuous_sub_density(const Plan& plan,
                                                        std::span<const double> thetas,
                                                        Accuracy accuracy);

std::unique_ptr<SubDensity> make_chain_sub_density(const Plan& plan, std::span<const double> thetas,
                                                   Accuracy accuracy);

inline std::unique_ptr<SubDensity> make_sub_density(const Plan& plan,
                                                    std::span<const double> thetas,
                                                    Accuracy accuracy) {
  if (plan.chain() != nullptr) return make_chain_sub_density(plan, thetas, accuracy);
  return plan.family->discrete() ? make_count_sub_density(plan, thetas, accuracy)
                                 : make_continuous_sub_density(plan, thetas, accuracy);
}

}  // namespace kw
