#include "plan/duration.hpp"

#include <numeric>

#include "model/incomplete_gamma.hpp"
#include "numeric/roots.hpp"
#include "plan/attainable.hpp"

namespace kw {
namespace {

constexpr double negligible = 1e-30;

/// The number of failures in a stretch of time, where `mean` are expected.
struct Failures {
  std::vector<double> exactly;
  std::vector<double> at_least;

  /// Tabulates up to `most`, or as far as the chances matter.
  Failures(double mean, std::size_t most) {
    const double likely = mean + 12 * std::sqrt(mean) + 30;
    const auto size = static_cast<std::size_t>(std::min(static_cast<double>(most), likely)) + 1;
    exactly.resize(size);
    at_least.resize(size);
    double tail = lower_gamma(static_cast<double>(size), mean);
    for (std::size_t m = size; m-- > 0;) {
      exactly[m] = boost::math::gamma_p_derivative(static_cast<double>(m + 1), mean);
      at_least[m] = tail += exactly[m];
    }
  }
};

/// The runs still going at one time: the chance of each number of failures from `fewest` on.
struct Going {
  std::size_t fewest = 0;
  std::vector<double> chances{1};

  [[nodiscard]] double total() const {
    return std::accumulate(chances.begin(), chances.end(), 0.0);
  }

  /// Drops the runs with fewer failures than this.
  void keep_from(std::size_t failures) {
    std::size_t gone = 0;
    while (gone < chances.size() && (fewest + gone < failures || chances[gone] < negligible))
      ++gone;
    chances.erase(chances.begin(), chances.begin() + static_cast<std::ptrdiff_t>(gone));
    fewest += gone;
  }

  /// After these further failures, if a run stops on reaching `fatal` failures.
  [[nodiscard]] Going after(const Failures& more, std::size_t fatal) const {
    const std::size_t size = std::min(fatal - fewest, chances.size() + more.exactly.size() - 1);
    Going later{fewest, std::vector<double>(size)};
    for (std::size_t k = 0; k < chances.size(); ++k) {
      for (std::size_t m = 0; m < more.exactly.size() && k + m < size; ++m) {
        later.chances[k + m] += chances[k] * more.exactly[m];
      }
    }
    return later;
  }

  /// ∫ S(u) du and ∫ u S(u) du over that stretch, in units of θ, where S is the chance of going on.
  /// For the time with m more failures they are P(more > m) and (m + 1) P(more > m + 1).
  [[nodiscard]] std::pair<double, double> integrals(const Failures& more, std::size_t fatal) const {
    std::pair<double, double> sums{};
    std::pair<double, double> within{};
    std::size_t m = 0;
    for (std::size_t k = chances.size(); k-- > 0;) {
      for (; m < fatal - fewest - k && m + 2 < more.at_least.size(); ++m) {
        within.first += more.at_least[m + 1];
        within.second += static_cast<double>(m + 1) * more.at_least[m + 2];
      }
      sums.first += chances[k] * within.first;
      sums.second += chances[k] * within.second;
    }
    return sums;
  }
};

}  // namespace

Duration duration(const Plan& plan, double theta, std::span<const double> chances) {
  const std::size_t count = plan.looks.size();
  // The time up to which a failure ends the run.
  const auto fatal_until = [&](std::size_t failure) {
    return failure == count ? infinity : plan.looks[failure - 1].find(low).upto;
  };
  Duration result;
  const auto wanted = [&](double left) {
    const std::size_t found = result.quantiles.size();
    return found < chances.size() && left <= (1 - chances[found]) * (1 + 1e-12);
  };
  Going going;
  std::size_t fatal = 1;
  double square = 0;
  for (double time = 0;;) {
    std::size_t fewest = going.fewest;
    while (fewest < count && time_limit(plan.looks[fewest]) <= time) ++fewest;
    going.keep_from(fewest);
    while (wanted(going.total())) result.quantiles.push_back(time);
    if (going.chances.empty()) break;

    while (fatal_until(fatal) <= time) ++fatal;
    const double end = std::min(fatal_until(fatal), time_limit(plan.looks[going.fewest]));
    const std::size_t most = fatal - going.fewest + 1;
    const Failures more((end - time) / theta, most);
    const auto [plain, weighed] = going.integrals(more, fatal);
    result.mean += theta * plain;
    square += 2 * theta * (time * plain + theta * weighed);
    Going later = going.after(more, fatal);
    while (wanted(later.total())) {
      const double left = 1 - chances[result.quantiles.size()];
      const auto excess = [&](double expected) {
        return going.after(Failures(expected, most), fatal).total() - left;
      };
      const Root root = falling_root(excess, 0, 1, {0, (end - time) / theta}, {.width = 0});
      result.quantiles.push_back(std::min(time + theta * root.hi, end));
    }
    going = std::move(later);
    time = end;
  }
  result.sd = std::sqrt(std::max(square - result.mean * result.mean, 0.0));
  return result;
}

}  // namespace kw
