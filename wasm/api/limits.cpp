#include "api/limits.hpp"

#include "design/size.hpp"
#include "plan/workload.hpp"

namespace kw::api {
namespace {

Range totals_of(const Model& model, double n) {
  const Range support = model.family->support();
  const double largest = model.family->discrete() ? largest_count : 1e100;
  if (n == 0) return {0, model.timed ? largest : 0};
  return {std::max(n * support.lo, -largest), std::min(n * support.hi, largest)};
}

bool possible_total(const Model& model, Position at) {
  return totals_of(model, at.n).holds(at.sum) &&
         (!model.family->discrete() || at.sum == std::floor(at.sum));
}

}  // namespace

void require_size_after(const std::string& field, double n, double before, double most) {
  require(before == 0 || n > before, field,
          "greater than the size before it (" + show(before) + ")", n,
          {.name = "not-rising", .least = before});
  require_whole(field, n, before + 1, most);
}

void require_total(const Model& model, const std::string& field, Position at) {
  if (possible_total(model, at)) return;
  const Range totals = totals_of(model, at.n);
  if (model.family->discrete()) require_whole(field, at.sum, totals.lo, totals.hi);
  require(at.sum >= 0 || totals.lo < 0, field, "0 or more", at.sum, {.name = "range", .least = 0});
  require_within(field, at.sum, totals.lo, totals.hi);
}

void require_observation(const Model& model, const char* list, std::size_t index, Position entry) {
  if (!possible_total(model, entry)) require_total(model, indexed(list, index), entry);
}

void require_smooth_enough(const Family& family, double group) {
  constexpr double least_order = 0.1;
  if (family.discrete() || continuous(family).order(group) >= least_order) return;
  const double enough = std::ceil(least_order / continuous(family).order(1));
  throw Error(Fault::too_large, "shape",
              "shape times the number of observations between looks must be at least " +
                  show(least_order) + ". Look after groups (groupSize) of at least " +
                  show(enough) + ".",
              {}, {.group_size = enough});
}

void require_affordable(const Plan& plan) {
  // The last group leads to tails alone, so it may be of any size.
  for (std::size_t i = 0; i + 1 < plan.looks.size() && !plan.family->discrete(); ++i) {
    require_smooth_enough(*plan.family, plan.group(i));
  }
  const double work = pass_work(plan, plan.indifferent());
  if (work > headroom * most_work) refuse_work(work, headroom * most_work);
}

}  // namespace kw::api
