#include "design/continuous/central_path.hpp"

#include "numeric/jacobian.hpp"

namespace kw {
namespace {

using Vector = Jacobian::Vector;

constexpr int most_steps = 12;
constexpr int most_halvings = 8;
/// The relative change in a price over which second derivatives are taken.
constexpr double difference_step = 1e-4;
/// One step multiplies a price by a factor within these.
constexpr Range step_factors{0.03, 8};
/// On the path each price times its slack equals the barrier. These multiples of it will do.
constexpr Range centred_products{0.2, 2.5};
/// A step may aim this far down, as a share of a price: a little past 0, where the clamp holds it.
constexpr double longest_fall = 1.2;

class BarrierNewton {
 public:
  BarrierNewton(DualFunction& trials, const DualPoint& start, double barrier)
      : trials_(trials),
        errors_(trials.problem.decisions().size()),
        weights_(trials.problem.theta ? 0 : start.multipliers.mixture.size()),
        barrier_(barrier * start.cost) {}

  Centring run(DualPoint here) {
    for (int turn = 0; turn < most_steps && !centred(here); ++turn) {
      const std::optional<Vector> step = newton_step(here);
      std::optional<DualPoint> next = step ? line_search(here, *step) : std::nullopt;
      if (!next) break;
      here = std::move(*next);
    }
    const bool on_path = centred(here);
    return {std::move(here), on_path};
  }

 private:
  [[nodiscard]] std::size_t size() const { return errors_ + weights_; }

  /// The multipliers, and then the weights.
  template <typename Holder>
  [[nodiscard]] auto& price(Holder& multipliers, std::size_t i) const {
    return i < errors_ ? multipliers.lambda[i] : multipliers.mixture[i - errors_].weight;
  }

  /// The derivative of the bound by a price.
  [[nodiscard]] double gradient(const DualPoint& at, std::size_t i) const {
    return i < errors_ ? at.errors[i] - trials_.limits[i] : at.asn[i - errors_];
  }

  /// Each price times its slack: how far its error is under the limit, or its ASN under the level
  /// that the worst case has on the path.
  [[nodiscard]] Vector products(const DualPoint& at) const {
    double level = static_cast<double>(weights_) * barrier_;
    for (std::size_t i = errors_; i < size(); ++i)
      level += price(at.multipliers, i) * gradient(at, i);
    Vector found;
    for (std::size_t i = 0; i < size(); ++i) {
      found.push_back(price(at.multipliers, i) * ((i < errors_ ? 0 : level) - gradient(at, i)));
    }
    return found;
  }

  [[nodiscard]] bool centred(const DualPoint& at) const {
    const Vector found = products(at);
    return std::all_of(found.begin(), found.end(),
                       [&](double each) { return centred_products.holds(each / barrier_); });
  }

  [[nodiscard]] double distance_from_path(const DualPoint& at) const {
    double total = 0;
    for (const double each : products(at)) total += std::abs(each - barrier_);
    return total;
  }

  [[nodiscard]] double merit(const DualPoint& at) const {
    double total = at.least_lagrangian - at.multipliers.of(trials_.limits);
    for (std::size_t i = 0; i < size(); ++i) total += barrier_ * std::log(price(at.multipliers, i));
    return total;
  }

  /// The relative change of each price. One more equation keeps the sum of the weights.
  [[nodiscard]] std::optional<Vector> newton_step(const DualPoint& at) const {
    const Vector product = products(at);
    Jacobian system(size() + (weights_ > 0 ? 1 : 0));
    Vector wanted(system.size());
    for (std::size_t j = 0; j < size(); ++j) {
      Multipliers moved = at.multipliers;
      price(moved, j) *= 1 + difference_step;
      const std::optional<DualPoint> there = trials_.at(moved);
      if (!there) return std::nullopt;
      for (std::size_t i = 0; i < size(); ++i) {
        system[i][j] =
            price(at.multipliers, i) * (gradient(at, i) - gradient(*there, i)) / difference_step;
      }
      system[j][j] = std::max(system[j][j], 0.0) + std::max(product[j], barrier_);
      wanted[j] = barrier_ - product[j];
      if (j >= errors_) system[j][size()] = system[size()][j] = price(at.multipliers, j);
    }
    Vector step = system.solve(wanted);
    step.resize(size());
    return step;
  }

  /// Where the best test has a shape that no plan has, the merit's slope is not the plan's. So a
  /// step that comes much nearer the path is taken too.
  [[nodiscard]] std::optional<DualPoint> line_search(const DualPoint& from,
                                                     const Vector& step) const {
    double length = 1;
    for (const double change : step) {
      if (!std::isfinite(change)) return std::nullopt;
      length =
          std::min(length, (change > 0 ? step_factors.hi - 1 : longest_fall) / std::abs(change));
    }
    for (int turn = 0; turn < most_halvings; ++turn, length /= 2) {
      Multipliers multipliers = from.multipliers;
      for (std::size_t i = 0; i < size(); ++i) {
        price(multipliers, i) *= step_factors.clamp(1 + length * step[i]);
      }
      std::optional<DualPoint> there = trials_.at(multipliers);
      if (!there || merit(*there) > merit(from) ||
          distance_from_path(*there) < distance_from_path(from) / 2) {
        return there;
      }
    }
    return std::nullopt;
  }

  DualFunction& trials_;
  std::size_t errors_;
  std::size_t weights_;
  double barrier_;
};

}  // namespace

std::optional<Centring> centre(DualFunction& trials, const Multipliers& start, double barrier) {
  std::optional<DualPoint> first = trials.at(start);
  if (!first) return std::nullopt;
  BarrierNewton newton(trials, *first, barrier);
  return newton.run(std::move(*first));
}

}  // namespace kw
