#include "api/checked_plan.hpp"

#include "api/group_sequential.hpp"
#include "api/limits.hpp"
#include "plan/open_plan.hpp"

namespace kw::api {

CheckedPlan::CheckedPlan(const Table& table) : frame(table), table_(table) {
  check_columns(table, table);
  table.model->allow(table.open, "open");
  require_normal(*table.model, table.non_binding, "futility");
  require_normal(*table.model, table.spending.has_value(), "spending");
  exclude(table.open && table.non_binding, "futility", "open");
  if (table.spending) check_spending(*table.spending);
  listed_ = {frame.inner(), looks_in(frame, table), table.open};
}

std::size_t CheckedPlan::looks_by(double n) const {
  const std::vector<Look>& looks = plan().looks;
  const auto passed = [&](const Look& each) { return each.n <= n; };
  return std::partition_point(looks.begin(), looks.end(), passed) - looks.begin();
}

Look CheckedPlan::look(std::size_t i) const {
  const Family& family = *listed_.family;
  return i < table_.size() ? row_as_look(family, table_, i)
                           : row_as_look(family, further_, i - table_.size());
}

double CheckedPlan::least_sum(Region region) const {
  return listed_.family->discrete() ? region.above + 1 : std::nextafter(region.above, infinity);
}

void CheckedPlan::reach(double n) {
  if (!listed_.open || n == 0) return;
  longer_ = listed_;
  extend_lines(*longer_, n);
  further_ = columns_out(frame, std::span(longer_->looks).subspan(table_.size()));
}

void CheckedPlan::require_going(Position from) {
  require_whole("n", from.n, 0, listed_.open ? largest_size : table_.n.back() - 1);
  table_.model->check_statistic("sum", from);
  reach(from.n);
  const std::size_t passed = looks_by(from.n);
  const Action here =
      passed > 0 && n(passed - 1) == from.n ? look(passed - 1).at(from.sum) : continuing;
  // The time may have run on since the last failure, but not to the limit for the next.
  const bool going =
      listed_.timed ? here != low && look(passed).at(from.sum) != high : here == continuing;
  require(going, "sum", "one at which the plan goes on", from.sum);
}

}  // namespace kw::api
