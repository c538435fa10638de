#include "model/game_pairs/model.hpp"

#include "api/limits.hpp"
#include "numeric/roots.hpp"
#include "numeric/standard_normal.hpp"

namespace kw::api {
namespace {

/// A pair's score x is 0, ¼, ½, ¾ or 1. One normalised Elo is this much of (mean − ½) ÷ sd of x.
constexpr double per_elo = std::numbers::sqrt2 * std::numbers::ln10 / 800;
constexpr int scores = 5;
using Shares = std::array<double, scores>;

/// As in fishtest.
constexpr double empty_cell = 1e-3;
constexpr int most_iterations = 200;
/// By default the fixed test is at least this many groups long.
constexpr double least_groups = 200;

/// x − ½.
double lead(int score) { return (score - 2) / 4.0; }

struct Moments {
  double mean = 0;
  double sd = 0;

  explicit Moments(const Shares& shares) {
    for (int i = 0; i < scores; ++i) mean += shares[i] * lead(i);
    for (int i = 0; i < scores; ++i) sd += shares[i] * (lead(i) - mean) * (lead(i) - mean);
    sd = std::sqrt(sd);
  }
};

/// The most likely multinomial with this normalised Elo. It is p = f ÷ (1 + L g), where g is the
/// gradient of the constraint at p and L its Lagrange multiplier, so it is found as a fixed point.
Shares most_likely(const Shares& seen, double elo) {
  Shares fit{0.2, 0.2, 0.2, 0.2, 0.2};
  double change = 1;
  for (int turn = 0; turn < most_iterations && change > 1e-12; ++turn) {
    const Moments moments(fit);
    Shares gradient{};
    for (int i = 0; i < scores; ++i) {
      const double z = (lead(i) - moments.mean) / moments.sd;
      gradient[i] = lead(i) - elo * per_elo * moments.sd * (1 + z * z) / 2;
    }
    const auto [least, most] = std::minmax_element(gradient.begin(), gradient.end());
    if (!(*least < 0 && *most > 0)) break;
    const auto residual = [&](double multiplier) {
      double total = 0;
      for (int i = 0; i < scores; ++i)
        total += seen[i] * gradient[i] / (1 + multiplier * gradient[i]);
      return total;
    };
    constexpr double inside = 1 - 1e-14;
    const double multiplier =
        falling_root(residual, 0, 0.1, {-inside / *most, -inside / *least}, {1e-15}).lo;
    change = 0;
    for (int i = 0; i < scores; ++i) {
      const double share = seen[i] / (1 + multiplier * gradient[i]);
      change += std::abs(share - fit[i]);
      fit[i] = share;
    }
  }
  return fit;
}

}  // namespace

GamePairs::GamePairs(double group) : ZModel(per_elo * per_elo, {}), group_(group) {}

void GamePairs::check_theta(const std::string& field, double theta, bool hypothesis) const {
  const double most = hypothesis ? 500 : 1e6;
  require_within(field, theta, -most, most);
}

/// A group is 1, 2 or 5 times a power of ten.
std::shared_ptr<const Model> GamePairs::planned(const Thetas& thetas, double alpha,
                                                double beta) const {
  const double root =
      (normal_deviate(alpha) + normal_deviate(beta)) / ((thetas.theta1 - thetas.theta0) * per_elo);
  const double most = std::clamp(root * root / least_groups, 1.0, 1e12);
  const double power = std::pow(10, std::floor(std::log10(most)));
  return std::make_shared<GamePairs>(power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1));
}

Summary GamePairs::summarise(const Analysis& analysis, const Thetas& thetas,
                             const std::string& field) const {
  require_form(analysis.counts.size() == scores, field, "{ counts }, with five counts,");
  const std::string name = field + ".counts";
  Summary summary;
  Shares seen{};
  double total = 0;
  for (int i = 0; i < scores; ++i) {
    require_whole(indexed(name.c_str(), i), analysis.counts[i], 0, largest_size / scores);
    summary.n += analysis.counts[i];
    total += seen[i] = std::max(analysis.counts[i], empty_cell);
  }
  require(summary.n > 0, name, "counts of at least one pair", 0);
  for (double& share : seen) share /= total;

  const Shares null = most_likely(seen, thetas.theta0);
  const auto log_ratio = [&](const Shares& other) {
    double sum = 0;
    for (int i = 0; i < scores; ++i) sum += total * seen[i] * std::log(other[i] / null[i]);
    return sum;
  };
  const Moments moments(seen);
  summary.estimate = moments.mean / moments.sd / per_elo;
  summary.information = summary.n * per_elo * per_elo;
  // The signed root of the likelihood ratio. A plain z would overstate lopsided counts.
  summary.z = std::copysign(std::sqrt(2 * std::max(log_ratio(seen), 0.0)),
                            summary.estimate - thetas.theta0);
  summary.llr = log_ratio(most_likely(seen, thetas.theta1));
  return summary;
}

}  // namespace kw::api
