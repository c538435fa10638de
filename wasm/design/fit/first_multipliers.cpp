#include "design/fit/first_multipliers.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <numbers>

#include "numeric/roots.hpp"

namespace kw {
namespace {

/// For small risks, λ × risk × KL(θ, hypothesis) is about the first number. For larger ones it is
/// less, by the second × the square of `risk_level`.
constexpr double small_risk_factor = 0.4;
constexpr double large_risk_correction = 1.8;
constexpr double largest_small_risk = 0.3;
constexpr double largest_level = 0.5;
constexpr Range first_logits{-3, 3};
constexpr double logit_step = 0.5;
constexpr Tolerance logit_tolerance{.width = 1e-4};
constexpr Tolerance to_last_digit{.width = 0, .budget = 200};
constexpr double share_of_fixed = 0.75;
constexpr double least_deviate = 0.3;
constexpr Range cut_shares{0.1, 0.9};
constexpr Range first_weights{0.01, 0.99};
constexpr Range inner_shares{0.05, 0.95};

/// The guess for a test between two neighbouring hypotheses.
struct Side {
  double theta;
  /// Of the errors under the lower and the upper one.
  std::array<double, 2> lambda;
  /// The worst ASN, roughly.
  double size;
};

/// For a chain, whose trials are dear. Its worst ASN is about a fixed share of the size of the
/// fixed z-test, and lies near that test's cut. Each λ is a derivative of that ASN.
Side guess_from_fixed_test(const Problem& problem, Range between, Risks limits) {
  const auto deviate = [](double risk) {
    return std::max(std::numbers::sqrt2 * boost::math::erfc_inv(2 * risk), least_deviate);
  };
  const std::array z{deviate(limits[low]), deviate(limits[high])};
  const double total = z[low] + z[high];
  Side side{between.lo + between.width() * cut_shares.clamp(z[low] / total)};
  side.size =
      share_of_fixed * total * total / (2 * problem.family->divergence(between.lo, between.hi));
  for (const Action right : {low, high}) {
    const double density = std::exp(-z[right] * z[right] / 2) / std::sqrt(2 * std::numbers::pi);
    side.lambda[right] = problem.total_weight() * 2 * side.size / (total * density);
  }
  return side;
}

Side guess_side(const Problem& problem, Range between, Risks limits) {
  if (problem.chain() != nullptr) return guess_from_fixed_test(problem, between, limits);
  const Family& family = *problem.family;
  Side side{theta_at_logit(family, between, first_logit(family, between, limits))};
  side.size = -std::log(2 * std::min(limits[low], largest_small_risk)) /
              family.divergence(side.theta, between.lo);
  // N items need n / (1 + n / N) draws where independent trials need n, and λ is a derivative.
  const double depletion = std::pow(1 + side.size / problem.population(), -2);
  const double unit = problem.total_weight() * depletion * (problem.timed ? side.theta : 1);
  for (const Action right : {low, high}) {
    const double factor =
        small_risk_factor * (1 - large_risk_correction * std::pow(risk_level(limits[right]), 2));
    const double divergence = family.divergence(side.theta, right == low ? between.lo : between.hi);
    side.lambda[right] = factor * unit / (limits[right] * divergence);
  }
  return side;
}

}  // namespace

double theta_at_logit(const Family& family, Range between, double logit) {
  const double wanted = family.log_ratio(between.hi, between.lo).slope * logistic(logit);
  const auto short_of = [&](double theta) {
    return wanted - family.log_ratio(theta, between.lo).slope;
  };
  const Root root = narrow_root(short_of, between, wanted, short_of(between.hi), to_last_digit);
  return Range{std::nextafter(between.lo, infinity), std::nextafter(between.hi, -infinity)}.clamp(
      root.lo);
}

double first_logit(const Family& family, Range between, Risks limits) {
  const auto excess = [&](double logit) {
    const double theta = theta_at_logit(family, between, logit);
    return std::log(std::log(limits[low]) / std::log(limits[high])) -
           std::log(family.divergence(theta, between.lo) / family.divergence(theta, between.hi));
  };
  return falling_root(excess, 0, logit_step, first_logits, logit_tolerance).lo;
}

double share_per_logit(double logit) {
  const double share = inner_shares.clamp(logistic(logit));
  return share * (1 - share);
}

double risk_level(double risk) { return std::min(-1 / std::log(risk), largest_level); }

std::vector<Range> sides_of(const Hypotheses& hypotheses) {
  const std::optional<double> centre = hypotheses.theta_middle;
  if (!centre) return {hypotheses.interior()};
  return {Hypotheses{hypotheses, hypotheses.theta0, *centre}.interior(),
          Hypotheses{hypotheses, *centre, hypotheses.theta1}.interior()};
}

Multipliers first_multipliers(const Problem& problem, Risks limits) {
  Multipliers multipliers;
  const std::vector<Range> sides = sides_of(problem);
  if (problem.theta_middle) {
    const Side lower = guess_side(problem, sides[0], {limits[low], limits[middle] / 2});
    const Side upper = guess_side(problem, sides[1], {limits[middle] / 2, limits[high]});
    // The side that is harder to tell from the middle gets most of the weight.
    const double share = first_weights.clamp(1 / (1 + std::pow(upper.size / lower.size, 3)));
    multipliers.mixture = {{problem.nearest(lower.theta), share},
                           {problem.nearest(upper.theta), 1 - share}};
    multipliers.lambda = {share * lower.lambda[low], (1 - share) * upper.lambda[high],
                          (share * lower.lambda[high] + (1 - share) * upper.lambda[low])};
    // Each side has half of the middle limit.
    if (problem.chain() != nullptr) multipliers.lambda[middle] /= 2;
  } else {
    const Side side = guess_side(problem, sides[0], limits);
    multipliers = {{{problem.nearest(side.theta), 1}}, {side.lambda[low], side.lambda[high]}};
  }
  if (problem.theta) multipliers.mixture = given_mixture(problem, *problem.theta);
  return multipliers;
}

std::vector<Term> given_mixture(const Problem& problem, double theta) {
  std::vector<Term> mixture{{theta, 1}};
  mixture.insert(mixture.end(), problem.extra.begin(), problem.extra.end());
  return mixture;
}

}  // namespace kw
