#include "model/two_means/model.hpp"

#include <boost/math/special_functions/beta.hpp>

#include "api/limits.hpp"
#include "numeric/standard_normal.hpp"

namespace kw::api {
namespace {

double variance_in(const Fields& fields) {
  const double sd = fields.number("sd");
  require_positive("sd", sd, 1e-50, 1e50);
  return sd * sd;
}

/// The z with the same p-value as Student's t.
double equivalent_z(double t, double freedom) {
  // Wallace's (1959) approximation serves where it is exact to rounding, or the p-value underflows.
  const double rough = std::sqrt((freedom - 0.5) * std::log1p(t * t / freedom));
  if (freedom > 1e6 || rough > 30) return std::copysign(rough, t);
  const double tail = t * t < freedom
                          ? boost::math::ibetac(0.5, freedom / 2, t * t / (freedom + t * t))
                          : boost::math::ibeta(freedom / 2, 0.5, freedom / (freedom + t * t));
  return std::copysign(tail > 0 ? normal_deviate(tail / 2) : rough, t);
}

}  // namespace

TwoMeans::TwoMeans(const Fields& fields)
    : ZModel(balance(allocation_in(fields)) / variance_in(fields), {}, allocation_in(fields)) {}

Summary TwoMeans::summarise(const Analysis& analysis, const Thetas& thetas,
                            const std::string& field) const {
  const char* const form = "{ a, b }, each { n, mean, sd },";
  require_form(!analysis.arms.empty(), field, form);
  Summary summary;
  double variance = 0;
  double spread = 0;
  for (std::size_t i = 0; i < 2; ++i) {
    const Arm& arm = analysis.arms[i];
    const std::string name = arm_name(field, i);
    require_form(arm.mean && arm.sd, field, form);
    const double mean = arm.mean.value_or(0);
    const double sd = arm.sd.value_or(0);
    require_whole(name + ".n", arm.n, 2, largest_size / 2);
    require_within(name + ".mean", mean, -1e60, 1e60);
    require_within(name + ".sd", sd, 0, 1e60);
    const double part = sd * sd / arm.n;
    variance += part;
    spread += part * part / (arm.n - 1);
    summary.n += arm.n;
    summary.estimate += i == 0 ? -mean : mean;
  }
  require(variance > 1e-140, field + ".b.sd", "above 0 if A's values are all equal too",
          analysis.arms[1].sd.value_or(0));
  summary.information = 1 / variance;
  // The degrees of freedom are Welch and Satterthwaite's.
  summary.z = equivalent_z((summary.estimate - thetas.theta0) / std::sqrt(variance),
                           variance * variance / spread);
  return summary;
}

}  // namespace kw::api
