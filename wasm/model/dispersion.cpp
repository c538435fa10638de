#include "model/dispersion.hpp"

#include <cstring>
#include <numeric>
#include <vector>

namespace kw {
namespace {

constexpr std::size_t fewest_observations = 5;
constexpr std::size_t most_observations = 1000;
constexpr double plain_ratio = 1.5;
constexpr double false_alarm_rate = 0.001;
/// With the data themselves, 2,000 samples.
constexpr int simulated_samples = 1999;

double theta_of(const Family& family, std::span<const double> sample) {
  const double total = std::accumulate(sample.begin(), sample.end(), 0.0);
  return total / (static_cast<double>(sample.size()) * family.trials());
}

/// It is 1 where the family allows no variance at all, and so there is none.
double variance_ratio(const Family& family, std::span<const double> sample) {
  const double theta = theta_of(family, sample);
  if (family.variance(theta) == 0) return 1;
  const double mean = family.mean(theta);
  double squares = 0;
  for (const double value : sample) squares += (value - mean) * (value - mean);
  return squares / (static_cast<double>(sample.size() - 1) * family.variance(theta));
}

/// A seed that differs from one sample to the next, so that no luck of one stream biases the rate.
std::uint64_t seed_of(std::span<const double> sample) {
  std::uint64_t seed = 0;
  for (const double value : sample) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    seed = Random(seed ^ bits)();
  }
  return seed;
}

}  // namespace

std::optional<Dispersion> test_dispersion(const Family& family,
                                          std::span<const double> observations) {
  // The spread of zeros and ones follows from their mean.
  if (observations.size() < fewest_observations || family.support().hi == 1) return std::nullopt;
  observations = observations.last(std::min(observations.size(), most_observations));
  const double ratio = variance_ratio(family, observations);
  const bool wide = ratio >= plain_ratio;
  if (!wide && (family.discrete() || ratio > 1 / plain_ratio)) return std::nullopt;

  // Barnard's Monte Carlo test (1963), which ends as soon as the p-value is too large.
  const double sides = family.discrete() ? 1 : 2;
  const Sampler draw = family.sampler(1, theta_of(family, observations));
  Random random(seed_of(observations));
  std::vector<double> sample(observations.size());
  int as_extreme = 1;
  const auto p_value = [&] { return sides * as_extreme / (simulated_samples + 1); };
  for (int i = 0; i < simulated_samples; ++i) {
    for (double& value : sample) value = draw(random);
    const double simulated = variance_ratio(family, sample);
    if (wide ? simulated >= ratio * (1 - 1e-12) : simulated <= ratio) ++as_extreme;
    if (p_value() > false_alarm_rate) return std::nullopt;
  }
  return Dispersion{ratio, p_value()};
}

}  // namespace kw
