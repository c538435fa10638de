#include "api/limits.hpp"

#include "design/size.hpp"
#include "plan/workload.hpp"

namespace kw::api {

void require_size_after(const std::string& field, double n, double before, double most) {
  require(before == 0 || n > before, field,
          "greater than the size before it (" + show(before) + ")", n,
          {.name = "not-rising", .least = before});
  require_whole(field, n, before + 1, most);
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
