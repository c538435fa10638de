#include "model/t/statistic.hpp"

#include <boost/random/chi_squared_distribution.hpp>
#include <boost/random/normal_distribution.hpp>

#include "model/t/backward.hpp"

namespace kw::student {
namespace {

/// Beyond this tangent, c is 1 but for 5e-9.
constexpr double distinct_tangent = 1e4;
/// The solver's θ has no ends, but effect sizes are cut down to this.
constexpr double largest_effect = 1e100;
constexpr double largest_weighed_effect = 20;
/// A run that starts at a given t starts within this many standard deviations of a step from it.
constexpr double start_width = 5e-4;
/// Measured, as times in multiply-adds.
constexpr double rotation_work = 1.5e5;

double effect_of(const Samples& samples, double theta) {
  return std::clamp(samples.effect(theta), -largest_effect, largest_effect);
}

}  // namespace

class StudentT::Runs final : public Arrivals {
 public:
  Runs(const StudentT& owner, std::size_t look, std::vector<Range> passed, Survival survival)
      : owner_(owner), look_(look), passed_(std::move(passed)), survival_(std::move(survival)) {}

  [[nodiscard]] double size() const { return survival_.n - owner_.start_.n; }

  [[nodiscard]] double chance(double theta, Range sums) const override {
    const Samples& samples = *owner_.samples_;
    const double effect = effect_of(samples, theta);
    const double found = survival_.chance(samples.cosine(survival_.n), effect, tangents(sums));
    const std::optional<Range> start = owner_.first_tangents();
    if (!start) return found;
    const double density =
        samples.cosine(owner_.start_.n).tangent_density((start->lo + start->hi) / 2, effect);
    return found / (density * start->width());
  }

  [[nodiscard]] std::shared_ptr<const Arrivals> next(
      double n, std::span<const Range> continuing) const override {
    std::vector<Range> passed;
    for (const Range sums : continuing) passed.push_back(tangents(sums));
    auto& kept = owner_.last_pass_;
    const bool is_kept = look_ < kept.size() && kept[look_].get() == this;
    if (is_kept && look_ + 1 < kept.size()) {
      const auto& made = kept[look_ + 1];
      if (made->size() == n && made->passed_ == passed) return made;
    }
    Survival later = survival_.next(*owner_.samples_, owner_.start_.n + n, passed);
    auto made =
        std::make_shared<const Runs>(owner_, look_ + 1, std::move(passed), std::move(later));
    if (is_kept) {
      kept.resize(look_ + 1);
      kept.push_back(made);
    }
    return made;
  }

  [[nodiscard]] double fineness() const { return survival_.fineness; }

 private:
  [[nodiscard]] Range tangents(Range sums) const {
    return {owner_.samples_->tangent_of_sum(survival_.n, owner_.start_.sum + sums.lo),
            owner_.samples_->tangent_of_sum(survival_.n, owner_.start_.sum + sums.hi)};
  }

  const StudentT& owner_;
  std::size_t look_;
  std::vector<Range> passed_;  // tangents at the look before
  Survival survival_;
};

std::optional<Range> StudentT::first_tangents() const {
  if (start_.n < Samples::least_size) return std::nullopt;
  const double x = samples_->tangent_of_sum(start_.n, start_.sum);
  const double half = start_width * std::sqrt(1 + x * x) / start_.n;
  return Range{x - half, x + half};
}

double StudentT::density(const Family& family, Position at, double theta) const {
  if (at.n < Samples::least_size) return family.density(at.sum, at.n, 0);
  const double x = samples_->tangent_of_sum(at.n, at.sum);
  return samples_->cosine(at.n).tangent_density(x, effect_of(*samples_, theta)) *
         samples_->tangent_per_sum(at.n, at.sum);
}

/// Before there is a t, the statistic is noise that says nothing about θ.
double StudentT::tail(const Family& family, Position at, double theta, bool lower) const {
  if (at.n < Samples::least_size) return Statistic::tail(family, at, 0, lower);
  const double sign = lower ? -1 : 1;
  return samples_->cosine(at.n).upper_tail(sign * samples_->t_of_sum(at.n, at.sum),
                                           sign * effect_of(*samples_, theta));
}

/// It keeps the two sufficient statistics of the run, in units of σ.
Walk StudentT::walk(const Family& /*family*/, double theta) const {
  return [&samples = *samples_, effect = samples_->effect(theta), along = 0.0, squares = 0.0](
             Position from, double size, Random& random) mutable {
    const double n = from.n + size;
    const double fresh = effect * std::sqrt(samples.information(size)) +
                         boost::random::normal_distribution<double>()(random);
    if (from.n == 0) along = squares = 0;
    const double kept = std::sqrt(from.n / n);
    const double share = std::sqrt(size / n);
    const double across = kept * fresh - share * along;
    const double others = from.n == 0 ? samples.freedom(n) : samples.count() * size - 1;
    along = kept * along + share * fresh;
    if (from.n > 0) squares += across * across;
    if (others > 0) squares += boost::random::chi_squared_distribution<double>(others)(random);
    return samples.sum_of_t(n, along / std::sqrt(squares / samples.freedom(n)));
  };
}

double StudentT::log_likelihood_ratio(Position at, double theta, double other) const {
  if (at.n < Samples::least_size) return 0;
  const Cosine& law = samples_->cosine(at.n);
  const double c = samples_->c_of_sum(at.n, at.sum);
  return law.log_ratio(c, samples_->effect(theta)) - law.log_ratio(c, samples_->effect(other));
}

double StudentT::sum_where(double n, double theta, double other, double level) const {
  if (theta < other) return sum_where(n, other, theta, -level);
  const auto short_of = [&](double sum) {
    return level - log_likelihood_ratio({n, sum}, theta, other);
  };
  const Range range = distinct_sums(n);
  const double guess = range.clamp(level / (theta - other) + n * (theta + other) / 2);
  const Root root = falling_root(short_of, guess, 1, range, {.width = 1e-12 * n});
  if (root.status == Root::Status::missing) return root.lo * infinity;
  return (root.lo + root.hi) / 2;
}

Range StudentT::distinct_sums(double n) const {
  const double sum = samples_->sum_of_t(n, distinct_tangent * std::sqrt(samples_->freedom(n)));
  return {-sum, sum};
}

Range StudentT::weighable_thetas() const {
  return {samples_->stabilised(-largest_weighed_effect),
          samples_->stabilised(largest_weighed_effect)};
}

std::unique_ptr<BackwardStep> StudentT::backward(StepSetting setting) const {
  return make_backward_step(*samples_, setting);
}

std::shared_ptr<const Arrivals> StudentT::arrivals(double n, double fineness) const {
  if (last_pass_.empty() || last_pass_[0]->size() != n || last_pass_[0]->fineness() != fineness) {
    const std::optional<Range> start = first_tangents();
    Survival first = start ? Survival::certain(start_.n, fineness)
                                 .next(*samples_, start_.n + n, {&*start, 1}, 1 / start_width)
                           : Survival::certain(start_.n + n, fineness);
    last_pass_ = {std::make_shared<const Runs>(*this, 0, std::vector<Range>{}, std::move(first))};
  }
  return last_pass_[0];
}

double StudentT::look_work(double group) const {
  return (samples_->count() * group > 1 ? 2 : 1) * rotation_work;
}

}  // namespace kw::student
