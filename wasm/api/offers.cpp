#include "api/offers.hpp"

#include "numeric/roots.hpp"

namespace kw::api {
namespace {

/// The numbers with three significant digits, counted from 1.00.
constexpr double per_decade = 900;
/// θ₁ is sought up to this many powers of ten further from θ₀.
constexpr double most_decades = 8;

/// Without the rounding error of a product by 0.001.
double times_power_of_ten(double value, double power) {
  return power < 0 ? value / std::pow(10, -power) : value * std::pow(10, power);
}

double value_at(double index) {
  const double decade = std::floor(index / per_decade);
  return times_power_of_ten(100 + index - decade * per_decade, decade - 2);
}

double index_after(double value) {
  const double decade = std::floor(std::log10(value));
  return decade * per_decade + std::floor(times_power_of_ten(value, 2 - decade) + 1e-9) - 99;
}

/// The sum as it would be typed: 0.1 + 0.2 is 0.3.
double decimal_sum(double a, double b) {
  const double power = 13 - std::floor(std::log10(std::max(std::abs(a), std::abs(b))));
  return times_power_of_ten(std::round(times_power_of_ten(a + b, power)), -power) + 0.0;
}

/// The least value above `given` that passes every test. Values that are invalid lie beyond those
/// that are valid.
std::optional<double> least_above(double given, std::span<const Feasible> tests,
                                  const std::function<bool(const Feasible&, double)>& passes) {
  double index = index_after(given);
  const double most = index + most_decades * per_decade;
  for (const Feasible& test : tests) {
    double invalid = infinity;
    const auto holds = [&](double at) {
      try {
        return passes(test, value_at(at));
      } catch (const Error& error) {
        if (error.fault != Fault::invalid) return false;
        invalid = std::min(invalid, at);
        return true;
      }
    };
    index = first_where(holds, index, {index, most});
    if (index > most || index >= invalid) return std::nullopt;
  }
  return value_at(index);
}

}  // namespace

void offer_within_cap(Error& error, const Request& request, UserRisks risks,
                      std::span<const Feasible> tests) {
  Offer& offer = error.offer;
  offer.beta = least_above(risks.beta, tests, [&](const Feasible& test, double beta) {
    return test(request, {risks.alpha, beta});
  });
  const double gap = request.theta1 - request.theta0;
  const auto theta_at = [&](double distance) {
    return decimal_sum(request.theta0, std::copysign(distance, gap));
  };
  const auto distance = least_above(std::abs(gap), tests, [&](const Feasible& test, double each) {
    Request moved = request;
    moved.theta1 = theta_at(each);
    return test(moved, risks);
  });
  if (distance) offer.theta1 = theta_at(*distance);
}

}  // namespace kw::api
