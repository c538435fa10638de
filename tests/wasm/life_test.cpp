#include <boost/math/distributions/chi_squared.hpp>
#include <numeric>

#include "plan/attainable.hpp"
#include "plan/duration.hpp"
#include "support.hpp"

namespace kw::test {
namespace {

/// In the manner of MIL-HDBK-781, for a ratio of 2.
api::Table handbook() {
  return {question("time-on-test", 0, 2, 1),
          {{1, 2, 3, 4, 5, 6, 7, 8},
           {-infinity, 0.7, 2.08, 3.46, 4.86, 6.24, 7.62, 9.74},
           {2.8, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74}}};
}

Plan inner_of(const api::Table& table) {
  const api::Frame frame(table);
  return {frame.inner(), api::looks_in(frame, table)};
}

TEST_CASE("two handbook plans have their known figures") {
  const api::Design design = api::assess(handbook());
  CHECK(design.alpha == near(0.223103, 3e-6));
  CHECK(design.beta == near(0.224965, 3e-6));
  CHECK(design.asn0 == near(4.82221, 2e-6));
  CHECK(design.asn1 == near(3.72047, 2e-6));
  CHECK(design.worst_asn == near(4.859, 2e-4));
  CHECK(design.worst_theta.value_or(0) == near(1.778, 5e-4));
  CHECK(design.max_time == 9.74);
  CHECK(design.max_samples == 8);

  const api::Design other =
      api::assess({question("time-on-test", 0, 200, 100),
                   {{1, 2, 3, 4}, {-infinity, 60, 200, 700}, {310, 450, 590, 700}}});
  CHECK(other.alpha == near(0.410831, 3e-6));
  CHECK(other.beta == near(0.127297, 5e-6));
  CHECK(other.asn0 == near(439.250, 2e-6));
  CHECK(other.asn1 == near(317.453, 2e-6));
}

TEST_CASE("the expected time by quadrature equals that of the Poisson process, at any mean") {
  const Plan plan = inner_of(handbook());
  for (const double theta : {1e-9, 0.05, 1.0, 1.8, 30.0, 1e14}) {
    CAPTURE(theta);
    CHECK(evaluate(plan, everything_at(theta)).asn == near(duration(plan, theta).mean, 1e-8));
  }
}

TEST_CASE("simulated times have the mean, the spread and the quantiles that are computed") {
  constexpr double runs = 40000;
  for (const double theta : {0.6, 1.7}) {
    const api::Evaluation exact = api::evaluate(handbook(), theta);
    const std::vector<double> times = api::simulate(handbook(), {theta, runs, 3}).times;
    const double mean = std::accumulate(times.begin(), times.end(), 0.0) / runs;
    const double square = std::inner_product(times.begin(), times.end(), times.begin(), 0.0) / runs;
    CHECK(std::abs(mean - exact.asn) < 4 * exact.sd / std::sqrt(runs));
    CHECK(std::sqrt(square - mean * mean) == near(exact.sd, 0.02));
    const std::vector<double> quantiles = api::profile(handbook(), theta).quantiles;
    for (std::size_t i = 0; i < quantiles.size(); ++i) {
      const auto share_by = [&](double time) {
        const auto ended = [&](double each) { return each <= time; };
        return static_cast<double>(std::count_if(times.begin(), times.end(), ended)) / runs;
      };
      const double chance = api::Profile::chances.at(i);
      const double error = 4 * std::sqrt(chance * (1 - chance) / runs);
      CHECK(share_by(quantiles[i]) > chance - error);
      CHECK(share_by(quantiles[i] - 1e-9) < chance + error);
    }
  }
}

TEST_CASE("a life test stops between failures, and keeps its limits when tidied") {
  const auto is = [](const api::Verdict& verdict, api::Status status, double n, double sum) {
    return verdict.status == status && verdict.n == n && verdict.sum == sum;
  };
  CHECK(is(api::decide(handbook(), {}, 2.5), api::Status::going, 0, 2.5));
  CHECK(is(api::decide(handbook(), {}, 2.8), api::Status::accept, 0, 2.8));
  CHECK(is(api::decide(handbook(), {1, 9, 1}), api::Status::accept, 1, 4.18));
  CHECK(is(api::decide(handbook(), {0.25, 0.25}, 50), api::Status::reject, 2, 0.5));
  CHECK(api::outlook(handbook(), {1, 3}).time_left.value_or(0) == near(1.18, 1e-12));
  const double more = api::evaluate(handbook(), 2, Position{7, 9}).asn - 9;
  CHECK(more == near(2 * (1 - std::exp(-0.74 / 2)), 1e-12));

  Plan plan = inner_of(handbook());
  plan.looks[3] = {4, 1, 6.96};
  tidy(plan);
  CHECK(table_of(plan).low == std::vector{-infinity, 0.7, 2.08, 2.08, 4.86, 6.24, 7.62, 9.74});
}

TEST_CASE("a test of fixed duration has the chi-squared interval") {
  const api::Table plan{question("time-on-test", 0, 2, 1),
                        {{1, 2, 3, 4}, {-infinity, -infinity, -infinity, 7}, {7, 7, 7, 7}}};
  const auto limit = [](double time, double degrees, double chance) {
    return 2 * time / quantile(boost::math::chi_squared(degrees), chance);
  };
  const auto check = [&](const api::Inference& found, double time, double above, double below) {
    CHECK(found.interval.lo == near(limit(time, above, 0.975), 1e-7));
    CHECK(found.interval.hi == near(limit(time, below, 0.025), 1e-7));
    CHECK(!found.unbiased);
  };
  check(api::infer(plan, {2, 7}), 7, 6, 4);
  check(api::infer(plan, {4, 5}), 5, 8, 8);
  check(api::infer_late(plan, {9, 12}, 0), 12, 20, 18);
  const api::Inference none = api::infer(plan, {0, 7});
  CHECK(none.interval.lo == near(limit(7, 2, 0.975), 1e-9));
  CHECK(none.interval.hi == infinity);
  CHECK(none.estimate == infinity);
  CHECK(api::assess(plan).worst_asn == 7);
}

}  // namespace
}  // namespace kw::test
