#include "api/group_sequential.hpp"

#include "api/z_model.hpp"
#include "design/classical/fixed.hpp"
#include "design/ends.hpp"
#include "design/normal/group_sequential.hpp"

namespace kw::api {
namespace {

constexpr double most_spending_looks = 100;
constexpr double most_searched_looks = 20;
constexpr double least_share = 1e-3;
constexpr double largest_gamma = 40;

void check_timing(const Request& request, const std::vector<double>& timing, double most) {
  exclude(request.looks.has_value(), "timing", "looks");
  exclude(request.looks_at.has_value(), "timing", "looksAt");
  exclude(request.min_samples.has_value(), "timing", "minSamples");
  exclude(request.past.has_value(), "timing", "past");
  const auto count = static_cast<double>(timing.size());
  require(count >= 1 && count <= most, "timing", "a list of 1 to " + show(most) + " shares", count);
  for (std::size_t i = 0; i < timing.size(); ++i) {
    const double before = i == 0 ? 0 : timing[i - 1];
    require(timing[i] - before > 0.999 * least_share, indexed("timing", i),
            "at least " + show(least_share) + " above " + show(before), timing[i],
            {.name = "not-rising", .least = before});
  }
  require(timing.back() == 1, indexed("timing", timing.size() - 1), "1, as it is the last share",
          timing.back(), {.name = "range", .least = 1, .most = 1});
}

std::size_t look_count(const Request& request) {
  return request.timing     ? request.timing->size()
         : request.looks_at ? request.looks_at->size()
                            : static_cast<std::size_t>(request.looks.value_or(0));
}

void require_room(const Problem& problem, double needed, const char* kind) {
  const double cap = problem.schedule.cap;
  if (needed <= cap) return;
  const Offer offer{.max_samples = needed};
  throw Error(Fault::infeasible, "maxSamples",
              std::string("No ") + kind + " can exist that keeps both risks with at most " +
                  show(cap) + " observations." + offer_in_words(offer),
              {.name = "no-plan-exists", .value = cap}, offer);
}

/// The last resort: every decision waits for the last look.
Plan single_stage(const Problem& problem, const GroupSequential& design, double least) {
  const Schedule& schedule = problem.schedule;
  const bool listed = design.timing.empty() && !problem.looks;
  const double last =
      listed ? schedule.cap : std::min(std::max(least, schedule.first), schedule.cap);
  Plan plan = balanced_test(problem, last, design.limits);
  std::vector<Look> before = problem.past;
  const std::vector<double> sizes = listed ? schedule.listed : design.sizes(last);
  for (std::size_t k = before.size(); k < sizes.size() && sizes[k] < last; ++k) {
    before.emplace_back(sizes[k], continuing);
  }
  plan.looks.insert(plan.looks.begin(), before.begin(), before.end());
  return plan;
}

/// The best plan on the same sizes if futility binds, and may come at every look.
std::optional<Solution> by_induction(Problem problem, const Plan& plan, Risks limits) {
  std::vector<double> sizes(plan.looks.size());
  for (std::size_t k = 0; k < sizes.size(); ++k) sizes[k] = plan.looks[k].n;
  problem.schedule = Schedule::at(std::move(sizes));
  problem.looks.reset();
  Budget budget;
  return find_test(problem, limits, Method::kiefer_weiss, Fit::at_most, budget, {}).solution;
}

}  // namespace

bool is_group_sequential(const Request& request, Method method) {
  return method == Method::spending || request.timing || request.non_binding || request.early_stops;
}

void require_normal(const Model& model, bool used, const char* field) {
  exclude(used && !is_normal(model), field, "family", "a family whose statistic is not normal");
}

void check_spending(const Spending& spending) {
  require_within("spending.alpha.gamma", spending.alpha.gamma, -largest_gamma, largest_gamma);
  if (!spending.beta) return;
  require_within("spending.beta.gamma", spending.beta->gamma, -largest_gamma, largest_gamma);
}

void check_group_sequential(const Request& request, Method method) {
  const bool spends = method == Method::spending;
  need(request.spending.has_value(), "spending", spends, "method", " 'spending'");
  if (request.spending) check_spending(*request.spending);
  require_normal(*request.model, spends, "method");
  need(spends, "method", request.timing.has_value(), "timing", " if it is 'spending'");

  const std::size_t count = look_count(request);
  const double most = spends ? most_spending_looks : most_searched_looks;
  for (const auto& [field, used] :
       {std::pair("timing", request.timing.has_value()), std::pair("futility", request.non_binding),
        std::pair("earlyStop", request.early_stops.has_value())}) {
    if (!used) continue;
    require_normal(*request.model, true, field);
    exclude(!spends && method != Method::kiefer_weiss, field, "method",
            "any method but kiefer-weiss and spending");
    if (request.timing) check_timing(request, *request.timing, most);
    need(true, field, count > 0, "looks", ", looksAt or timing");
    require(static_cast<double>(count) <= most, "looksAt",
            "a list of at most " + show(most) + " sizes with this " + field,
            static_cast<double>(count));
  }
  if (!request.early_stops) return;
  require(request.early_stops->size() + 1 == count, "earlyStop",
          "a list of " + show(static_cast<double>(count - 1)) + ", one for each look but the last",
          static_cast<double>(request.early_stops->size()));
}

Solution design_group_sequential(const Frame& frame, const Request& request, const Problem& problem,
                                 Risks limits, Method method) {
  const double group = problem.schedule.group;
  const auto round_up = [&](double n) {
    n = std::max(n, frame.model().sizes().least);
    const bool grouped = request.group_size || request.looks;
    return grouped ? group * std::ceil(n / group * (1 - 1e-13)) : frame.model().round_up(n);
  };
  GroupSequential design{{problem, frame.decision_for(0), request.non_binding},
                         limits,
                         request.timing.value_or(std::vector<double>{}),
                         std::vector<Actions>(look_count(request) - 1, problem.early),
                         round_up};
  for (std::size_t k = 0; request.early_stops && k < design.early.size(); ++k) {
    design.early[k] = early_decisions(frame, (*request.early_stops)[k]);
  }
  const double least = randomised_size(problem, limits);

  Solution solution;
  if (method == Method::spending) {
    solution.plan = spending_design(design, request.spending.value_or(Spending{}));
    require_room(problem, solution.plan.looks.back().n, "such spending design");
  } else {
    require_room(problem, request.looks ? round_up(least) : least, "plan");
    std::optional<Plan> plan = search_boundaries(problem, design);
    solution.plan = plan ? std::move(*plan) : single_stage(problem, design, round_up(least));
    if (std::optional<Solution> relaxed = by_induction(problem, solution.plan, limits)) {
      if (!request.non_binding && !request.early_stops) return std::move(*relaxed);
      solution.bound = relaxed->bound;
    }
  }
  solution.non_binding = request.non_binding;
  return solution;
}

}  // namespace kw::api
