#include "api/request.hpp"

#include "api/group_sequential.hpp"
#include "api/limits.hpp"
#include "plan/attainable.hpp"

namespace kw::api {
namespace {

constexpr double most_extra_terms = 20;
constexpr double least_risk = 1e-15;

/// A θ at which the ASN is to be minimised.
double aimed_theta(const Frame& frame, const std::string& field, double theta) {
  frame.model().check_theta(field, theta, frame.inner().chain() != nullptr);
  return frame.theta_in(field, theta);
}

void refuse_clashes(const Model& model, const Options& options) {
  const std::array<std::pair<const char*, bool>, 4> sizes{{
      {"looks", options.looks.has_value()},
      {"minSamples", options.min_samples.has_value()},
      {"groupSize", options.group_size.has_value()},
      {"maxSamples", options.max_samples.has_value()},
  }};
  model.allow(options.looks_at.has_value(), "looksAt");
  model.allow(options.looks.has_value(), "looks");
  model.allow(options.min_samples.value_or(1) != 1, "minSamples");
  model.allow(options.group_size.value_or(1) != 1, "groupSize");
  refuse_foreign(options.max_time && !model.timed, "maxTime");
  for (const auto& [field, given] : sizes) exclude(given && options.looks_at, field, "looksAt");
}

std::vector<Look> checked_past(const Frame& frame, const Columns& past) {
  if (past.n.empty()) return {};
  check_columns(frame.question(), past, "past.");
  Plan plan{frame.inner(), looks_in(frame, past)};
  plan.looks.emplace_back(past.n.back() + 1, low);
  if (last_reachable(plan) < past.size()) {
    throw Error(
        Fault::invalid, "past",
        "past must let a run go on after its last look, but every run has stopped by then.");
  }
  plan.looks.pop_back();
  return std::move(plan.looks);
}

Schedule listed_schedule(const Problem& problem, Sizes own, const std::vector<double>& sizes) {
  const auto count = static_cast<double>(sizes.size());
  const auto past = static_cast<double>(problem.past.size());
  require(count > past && count <= most_looks, "looksAt",
          "a list of " + show(past + 1) + " to " + show(most_looks) + " sizes" +
              (past > 0 ? ", as it includes the past looks" : ""),
          count);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const std::string field = indexed("looksAt", i);
    require_size_after(field, sizes[i], i == 0 ? 0 : sizes[i - 1],
                       std::min(largest_size, problem.population()));
    if (i == 0) require_whole(field, sizes[i], own.least, largest_size);
    if (i >= problem.past.size()) continue;
    const double made = problem.past[i].n;
    require(sizes[i] == made, field, "the size of that past look (" + show(made) + ")", sizes[i],
            {.name = "range", .least = made, .most = made, .whole = true});
  }
  return Schedule::at(sizes);
}

Schedule even_schedule(const Problem& problem, Sizes own, const Options& options) {
  const auto count = [](const char* field, std::optional<double> value, double otherwise,
                        Range allowed) {
    if (value) require_whole(field, *value, allowed.lo, allowed.hi);
    return value.value_or(otherwise);
  };
  const double most = std::min(largest_size, problem.population());
  Schedule schedule;
  const double group = schedule.group =
      count("groupSize", options.group_size, own.group, {1, options.looks ? most : largest_size});
  const double cap = schedule.cap =
      std::min(count("maxSamples", options.max_samples, infinity, {own.least, largest_size}),
               problem.population());
  schedule.first = count("minSamples", options.min_samples,
                         std::min(std::ceil(own.least / group) * group, cap), {own.least, most});
  require(schedule.first <= cap, "minSamples", "at most maxSamples (" + show(cap) + ")",
          schedule.first, {.name = "range", .least = 1, .most = cap, .whole = true});
  if (options.looks) {
    schedule.first = std::ceil(schedule.first / group) * group;
    schedule.cap = std::floor(cap / group) * group;
  }
  for (const Look& look : problem.past) schedule.listed.push_back(look.n);
  const double made = problem.past.empty() ? 0 : problem.past.back().n;
  if (schedule.first <= made) {
    schedule.first += (std::floor((made - schedule.first) / group) + 1) * group;
  }
  // With `looks`, the cap cuts no group short.
  const double least_cap = options.looks ? schedule.first : made + 1;
  if (cap < least_cap) {
    require(options.max_samples && *options.max_samples < least_cap,
            problem.past.empty() ? "minSamples" : "past",
            "small enough to leave a look within the lot", made > 0 ? made : schedule.first);
    require(false, "maxSamples", "at least " + show(least_cap) + ", to leave room for a look", cap,
            {.name = "range", .least = least_cap, .whole = true});
  }
  schedule.first = std::min(schedule.first, schedule.cap);
  return schedule;
}

void require_small_groups(const Problem& problem, const Options& options) {
  const Schedule& schedule = problem.schedule;
  const Family& family = *problem.family;
  const double largest = std::max(schedule.first, std::min(schedule.group, schedule.cap));
  if (family.discrete() && largest * family.mean(problem.theta1) > largest_size) {
    throw Error(Fault::too_large,
                options.looks_at                  ? "looksAt"
                : schedule.first > schedule.group ? "minSamples"
                                                  : "groupSize",
                "Totals would exceed 1e15. Use a smaller first look (minSamples) and smaller "
                "groups (groupSize).");
  }
  for (std::size_t i = 0; i <= schedule.listed.size(); ++i) {
    const auto look = static_cast<double>(i);
    require_smooth_enough(family, schedule.n(look) - (i == 0 ? 0 : schedule.n(look - 1)));
  }
  require_smooth_enough(family, schedule.group);
}

}  // namespace

Actions early_decisions(const Frame& frame, EarlyStop early_stop) {
  if (early_stop == EarlyStop::both) return any_decision;
  if (early_stop == EarlyStop::accept) return {frame.decision_for(0)};
  return frame.two_sided() ? Actions{low, high} : Actions{frame.decision_for(1)};
}

Risks checked_risks(const Frame& frame, UserRisks risks) {
  const auto [alpha, beta] = risks;
  for (const auto& [field, risk] : {std::pair("alpha", alpha), std::pair("beta", beta)}) {
    require_chance(field, risk);
    require_at_least(field, risk, least_risk);
  }
  if (alpha + beta >= 1) {
    throw Error(Fault::invalid, "beta",
                "alpha + beta must be less than 1, but is " + show(alpha + beta) +
                    ". Tossing a coin would keep such risks, with no data at all.",
                {.name = "risks-too-large", .value = alpha + beta});
  }
  Risks limits{beta, beta, 0};
  limits[frame.decision_for(0)] = alpha;
  return limits;
}

Problem checked_aim(const Frame& frame, const Aim& aim) {
  Problem problem{frame.inner()};
  problem.units = frame.scale().units();
  problem.early = early_decisions(frame, aim.early_stop);
  if (aim.theta) {
    problem.theta = aimed_theta(frame, "theta", *aim.theta);
  } else if (aim.early_stop != EarlyStop::both) {
    problem.theta =
        problem.theta_for(frame.decision_for(aim.early_stop == EarlyStop::accept ? 0 : 1));
  }
  need(!aim.extra.empty(), "extra", problem.theta.has_value(), "theta",
       ": its terms are added to the ASN there");
  const auto terms = static_cast<double>(aim.extra.size());
  require(terms <= most_extra_terms, "extra", "a list of at most 20 terms", terms);
  for (std::size_t i = 0; i < aim.extra.size(); ++i) {
    const auto [theta, weight] = aim.extra[i];
    const double inner = aimed_theta(frame, indexed("extra", i) + ".theta", theta);
    require_within(indexed("extra", i) + ".weight", weight, 0, 1e6);
    if (weight > 0) problem.extra.push_back({inner, weight});
  }
  return problem;
}

Problem checked_problem(const Frame& frame, const Options& options) {
  refuse_clashes(frame.model(), options);
  Problem problem = checked_aim(frame, options);
  problem.fineness = options.fineness;
  if (options.past) problem.past = checked_past(frame, *options.past);
  if (options.looks) {
    require_whole("looks", *options.looks, 1, most_chosen_looks);
    const auto least = static_cast<double>(problem.past.size() + 1);
    require(*options.looks >= least, "looks",
            "at least " + show(least) + ", as it includes the past looks", *options.looks,
            {.name = "range", .least = least, .most = most_chosen_looks, .whole = true});
    problem.looks = static_cast<int>(*options.looks);
  }
  const Sizes own = frame.model().sizes();
  problem.schedule = options.looks_at ? listed_schedule(problem, own, *options.looks_at)
                                      : even_schedule(problem, own, options);
  require_small_groups(problem, options);
  if (options.max_time) {
    require_positive("maxTime", *options.max_time, 1 / longest_time, longest_time);
    if (!problem.past.empty()) {
      require_at_least("maxTime", *options.max_time, time_limit(problem.past.back()));
    }
    problem.max_time = *options.max_time;
  }
  return problem;
}

void require_classical(const Request& request, const std::string& field, const std::string& what) {
  const auto refuse = [&](bool used, const char* other, const char* name) {
    if (!used) return;
    throw Error(Fault::invalid, field, what + " cannot be used with " + name + ".",
                {.name = "excludes", .other = other});
  };
  const char* const excluded = request.model->excludes("classical");
  refuse(excluded != nullptr, "family", excluded);
  refuse(request.theta2.has_value(), "theta2", "two sides (theta2)");
  refuse(request.looks.has_value(), "looks", "looks");
}

void check_method(const Request& request, const Problem& problem, Method method) {
  check_group_sequential(request, method);
  if (method == Method::kiefer_weiss) return;
  if (!request.extra.empty()) {
    throw Error(Fault::invalid, "extra", "extra is allowed only for the Kiefer-Weiss test.",
                {.name = "excludes", .other = "method"});
  }
  exclude(request.looks.has_value(), "looks", "method", "any method but kiefer-weiss");
  if (method == Method::fixed) {
    const char* const fixed = "the fixed test, which looks once";
    exclude(request.looks_at.has_value(), "looksAt", "method", fixed);
    exclude(request.early_stop != EarlyStop::both, "earlyStop", "method", fixed);
    exclude(!problem.past.empty(), "past", "method", fixed);
  }
  if (method != Method::two_sprt) return;
  require_classical(request, "method", "method '2-sprt'");
  request.model->allow(true, "2-sprt", "method");
  for (const int hypothesis : {0, 1}) {
    exclude(problem.certain(problem.theta_for(Frame(request).decision_for(hypothesis))), "method",
            hypothesis == 0 ? "theta0" : "theta1",
            "a hypothesis at an end of its range, if it is '2-sprt'");
  }
  if (!request.theta || request.early_stop != EarlyStop::both) return;
  const auto [least, most] = std::minmax(request.theta0, request.theta1);
  require(problem.theta > problem.theta0 && problem.theta < problem.theta1, "theta",
          "between theta0 and theta1 for a 2-SPRT", *request.theta,
          {.name = "range", .least = least, .most = most, .open = true});
}

}  // namespace kw::api
