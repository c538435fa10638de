// Verdicts and estimates.
#include <boost/math/distributions/normal.hpp>

#include "api/views.hpp"
#include "enumeration.hpp"
#include "plan/attainable.hpp"

namespace kw::test {
namespace {

using api::Status;
constexpr double none = infinity;

api::Table coin() {
  return {
      question("bernoulli", 0, 0.5, 0.8, 0.15),
      {{6, 12, 18, 24}, {0, 2, 4, 7}, {6, 11, 15, 17}, {}, {none, 6, 7, 8}, {-none, 7, 11, 16}}};
}

/// Each batch is its size and its total.
api::Judgement judged(const api::Table& table, const std::vector<Position>& batches,
                      api::EarlyStop early = api::EarlyStop::both) {
  std::vector<double> sizes;
  std::vector<double> totals;
  for (const auto [size, total] : batches) {
    sizes.push_back(size);
    totals.push_back(total);
  }
  return api::judge(table, {sizes, totals}, early);
}

TEST_CASE("over every outcome, estimates are unbiased, cover, and agree with the decision") {
  const api::Table lot{question("hypergeometric", 30, 0.1, 0.4),
                       {{8, 16, 28}, {0, 2, 6}, {4, 6, 7}}};
  for (const api::Table& plan : {coin(), lot}) {
    const double alpha = api::assess(plan).alpha;
    std::map<std::pair<std::size_t, double>, api::Inference> known;
    for (const double theta : {0.1, 0.3, 0.5, 0.9}) {
      double mean = 0;
      double covered = 0;
      double matched = 0;
      for (const End& end : enumerate(plan, {"binomial", 1}, theta)) {
        const std::pair key(end.look, end.sum);
        if (!known.contains(key)) known[key] = api::infer(plan, {plan.n[end.look], end.sum}, 0.9);
        const api::Inference& found = known[key];
        mean += end.chance * found.unbiased.value_or(-9);
        covered += found.interval.holds(theta) ? end.chance : 0;
        matched += found.matched_interval.holds(theta) ? end.chance : 0;
        const bool rejects = end.action == high || (plan.theta2 && end.action == low);
        CHECK((found.p_value <= alpha) == rejects);
        CHECK(found.matched_interval.holds(plan.theta0) == !rejects);
        CHECK(found.interval.lo == plan.model->nearest(found.interval.lo));
      }
      CHECK(mean == near(theta, 1e-10));
      CHECK(covered >= 0.9);
      if (plan.theta2) CHECK(matched >= 1 - alpha - 1e-12);
    }
  }
}

TEST_CASE("a two-sided p-value comes from the tails of the documented order") {
  const api::Table plan = coin();
  const std::vector<End> ends = enumerate(plan, {"binomial", 1}, 0.5);
  const auto rank = [&](const End& end) {
    const double n = plan.n[end.look];
    if (end.action == middle) return std::pair(0.0, end.sum / n);
    return std::pair(end.action == low ? n - 100 : 100 - n, end.sum);
  };
  PerDecision spent{};
  for (const End& end : ends) spent[end.action] += end.chance;
  for (const End& end : ends) {
    PerDecision tails{};
    for (const End& other : ends) {
      tails[low] += rank(other) <= rank(end) ? other.chance : 0;
      tails[high] += rank(other) >= rank(end) ? other.chance : 0;
    }
    const double p =
        (spent[low] + spent[high]) * std::min(tails[low] / spent[low], tails[high] / spent[high]);
    CHECK(api::infer(plan, {plan.n[end.look], end.sum}).p_value == near(std::min(p, 1.0), 1e-11));
  }
}

TEST_CASE("on continuous data the tails of an accepted outcome add up to 1") {
  for (const char* family : {"normal", "exponential"}) {
    const api::Table plan{question(family, 1, 1, 2, 0.4),
                          {{1, 2, 3}, {0.2, 0.9, 2}, {3, 4.4, 5}, {}, {1, 1.7, 2}, {1.5, 2.9, 5}}};
    const Range medians = api::infer(plan, {2, 2.3}, 1e-12).interval;
    CHECK(medians.lo == near(medians.hi, 1e-7));
  }
}

TEST_CASE("a late analysis is that of the plan whose look was at the size reached") {
  const api::Question data = question("bernoulli", 0, 0.2, 0.4);
  const api::Table planned{data, {{13, 43}, {3, 12}, {none, 13}}};
  const api::Table moved{data, {{13, 47}, {3, 12}, {none, 13}}};
  const api::Inference late = api::infer_late(planned, {47, 15}, 13);
  const api::Inference direct = api::infer(moved, {47, 15});
  CHECK(late.p_value == near(direct.p_value, 1e-13));
  CHECK(late.unbiased == direct.unbiased);
  CHECK(late.interval.hi == near(direct.interval.hi, 1e-10));
  CHECK(api::infer_late(planned, {15, 3}, 0).p_value ==
        near(cdf(complement(boost::math::binomial(15, 0.2), 2)), 1e-12));
  CHECK(!api::infer_late(planned, {47, 2}, 13).unbiased);
  CHECK_THROWS_AS(api::infer_late(planned, {47, 15}, 43), Error);
}

TEST_CASE("a batch that passes looks is judged by the nearest limits") {
  const api::Table rare{question("bernoulli", 0, 0.01, 0.05),
                        {{10, 62, 80, 110, 120}, {-none, 0, -none, 1, 4}, {none, 4, none, 5, 5}}};
  const auto status = [&](const std::vector<Position>& entries, api::EarlyStop early = {}) {
    return judged(rare, entries, early).status;
  };
  CHECK(status({{100, 0}}) == Status::accept);
  CHECK(status({{80, 0}}) == Status::accept);
  CHECK(status({{100, 1}}) == Status::going);
  CHECK(status({{100, 5}}) == Status::reject);
  CHECK(status({{100, 42}}) == Status::reject);
  CHECK(status({{100, 5}}, api::EarlyStop::accept) == Status::going);
  CHECK(status({{120, 5}}, api::EarlyStop::accept) == Status::reject);
  CHECK(status({{10, 9}}) == Status::going);
  CHECK(judged(rare, {{121, 0}}).beyond);
  const api::Judgement found = judged(rare, {{10, 1}, {100, 0}, {1, 1}});
  CHECK(found.used == 2);
  CHECK(found.skipped == 2);
  CHECK(found.after == 10);

  const api::Table near_one{question("bernoulli", 0, 0.8, 0.95),
                            {{10, 15, 20}, {7, 11, 18}, {10, none, 19}}};
  CHECK(judged(near_one, {{15, 15}}).status == Status::reject);
  CHECK(judged(coin(), {{15, 7}}).status == Status::accept);
  CHECK(judged(coin(), {{15, 8}}).status == Status::going);
  CHECK(judged(coin(), {{15, 2}}).side == low);
}

TEST_CASE("a batch far beyond a side that has closed is not accepted") {
  Plan plan{hypotheses("poisson", 0, 0.3, 3.5), {{5, 3, 17}, {10, -none, 29}, {15, -none, 40}}};
  plan.theta_middle = 2;
  plan.looks[0].paint({3, 10, middle});
  plan.looks[1].paint({-none, 22, middle});
  plan.looks[2].paint({-none, 40, middle});
  tidy(plan);
  CHECK(judged(table_of(plan), {{15, 5}}).side == low);
  CHECK(judged(table_of(plan), {{15, 23}}).status == Status::accept);
}

TEST_CASE("the outlook names the first look at which each decision is possible") {
  const api::Outlook found = api::outlook(coin(), {4, 3});
  const auto is = [](std::optional<api::Prospect> prospect, double n, double limit) {
    return prospect && prospect->n == n && prospect->limit == limit;
  };
  CHECK(found.n == 6);
  CHECK(is(found.accept, 12, 6));
  CHECK(is(found.reject_high, 12, 11));
  CHECK(is(found.reject_low, 18, 4));
  CHECK(is(found.reject, 12, 11));
  CHECK(!api::outlook(coin(), {20, 13}).reject_low);
}

TEST_CASE("peeking starts at the ordinary test's level, and has its published rates") {
  // Armitage, McPherson and Rowe (1969).
  const std::vector<double> normal = api::peeking(question("normal", 2, 5, 6, 4), 0.05, 100);
  CHECK(normal[0] == near(0.05, 1e-9));
  CHECK(normal[1] == near(0.083, 5e-3));
  CHECK(normal[9] == near(0.193, 5e-3));
  CHECK(normal[99] == near(0.374, 5e-3));
  // Five heads have a chance under 0.05, and the next alarm is at seven heads in eight.
  const std::vector<double> heads = api::peeking(question("bernoulli", 0, 0.5, 0.3), 0.05, 8);
  CHECK(heads[3] == 0);
  CHECK(heads[6] == near(1.0 / 32, 1e-12));
  CHECK(heads[7] == near(1.0 / 32 + 5.0 / 256, 1e-12));
}

TEST_CASE("a limit's z value and nominal p-value are the ordinary test's") {
  const api::NominalLimits found =
      api::nominal({question("normal", 2, 10, 9), {{4, 16}, {32, 150}, {none, 150}}});
  const api::Nominal first = found.low[0].value_or(api::Nominal{});
  CHECK(first.z == near(-2, 1e-12));
  CHECK(first.p == near(cdf(boost::math::normal(), -2), 1e-12));
  CHECK(!found.high[0]);
}

TEST_CASE("a misfit is found where it is plain, and seldom where the model is right") {
  const auto alarms = [](const api::Question& model, const api::Question& truth, int samples,
                         std::size_t size) {
    Random random(samples);
    const Sampler draw = truth.model->family->sampler(1, truth.theta0);
    std::vector<double> sample(size);
    int count = 0;
    for (int i = 0; i < samples; ++i) {
      for (double& value : sample) value = draw(random);
      count += api::misfit(*model.model, sample) ? 1 : 0;
    }
    return count;
  };
  const api::Question poisson = question("poisson", 0, 3, 4);
  const api::Question lives = question("exponential", 0, 3, 4);
  // At a rate of 0.001, more than 9 in 2,000 have a chance of 0.00005.
  CHECK(alarms(poisson, poisson, 2000, 10) <= 9);
  CHECK(alarms(lives, lives, 2000, 10) <= 9);
  CHECK(alarms(poisson, question("negative-binomial", 0.4, 3, 4), 5, 40) == 5);
  CHECK(alarms(lives, question("gamma", 12, 3, 4), 5, 40) == 5);
}

}  // namespace
}  // namespace kw::test
