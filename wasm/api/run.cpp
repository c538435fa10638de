#include "api/run.hpp"

#include "api/limits.hpp"
#include "plan/attainable.hpp"

namespace kw::api {
namespace {

/// The entry at this index of a list of the model's entries.
Entry entry_at(const Model& model, const std::vector<double>& values, std::size_t i, double n) {
  return {n, std::span(values).subspan(i * model.entry_width(), model.entry_width())};
}

}  // namespace

Run::Run(const Table& table, EarlyStop early_stop)
    : checked_(table),
      support_(table.model->family->support()),
      early_(early_decisions(checked_.frame, early_stop)),
      timed_(table.model->timed),
      tally_(table.model->tally()) {}

Entry Entries::checked(const Model& model, std::size_t i, double before) const {
  if (i == 0) {
    require(values.size() == sizes.size() * model.entry_width(), "entries",
            show(static_cast<double>(model.entry_width())) + " numbers each",
            static_cast<double>(values.size()) / static_cast<double>(sizes.size()));
  }
  const Entry entry = entry_at(model, values, i, sizes[i]);
  const Range allowed{model.timed ? 0.0 : 1.0, std::min(largest_size, model.population()) - before};
  if (!allowed.holds(entry.n) || entry.n != std::floor(entry.n)) {
    require_whole(indexed("entries", i) + ".size", entry.n, allowed.lo, allowed.hi);
  }
  model.check_entry("entries", i, entry);
  return entry;
}

void Run::count(Entry entry) {
  ++state_.used;
  state_.n += entry.n;
  const std::optional<double> statistic = tally_->add(entry);
  has_statistic_ = statistic.has_value();
  state_.sum = statistic.value_or(0);
}

void Run::add(Entry entry, std::vector<Look>* rules) {
  count(entry);
  if (state_.n >= checked_.n(checked_.size() - 1)) checked_.reach(state_.n);

  const std::size_t first = next_;
  while (next_ < checked_.size() && checked_.n(next_) < state_.n) ++next_;
  state_.skipped += static_cast<double>(next_ - first);
  if (next_ == checked_.size()) {
    state_.status = Status::undecided;
    state_.beyond = true;
    return;
  }
  if (timed_ && entry.n == 0) return stop_if_time_is_up();
  const bool at_look = checked_.n(next_) == state_.n;
  const bool last = at_look && next_ + 1 == checked_.size();
  Look rule = at_look ? checked_.look(next_) : Look(state_.n, continuing);
  // Only a run that has skipped looks can be where a tidied plan has no limit.
  if (next_ > first && support_.lo >= 0) rule = with_nearest_limits(rule, at_look, last);
  if (rules != nullptr && (at_look || next_ > first)) rules->push_back(rule);
  const Action action = has_statistic_ ? rule.at(state_.sum) : continuing;
  if (timed_ && action == high) {
    --state_.n;
    return stop_if_time_is_up();
  }
  static_cast<Standing&>(state_) = standing_of(checked_.frame, checked_.frame.turned(action), last);
  if (!at_look) return;
  ++next_;
  if (going()) state_.after = state_.n;
}

void Run::stop_if_time_is_up() {
  const Region late = checked_.look(next_).find(high);
  if (state_.sum <= late.above) return;
  state_.sum = checked_.least_sum(late);
  state_.status = checked_.frame.status(high);
}

/// The nearest look, from `start` backward or onward, that stops on this side.
std::optional<Look> Run::nearest_with(Action side, std::size_t start, int step) const {
  for (std::size_t i = start; i < checked_.size(); i += step) {
    const Look look = checked_.look(i);
    if (look[side == low ? 0 : look.size() - 1].action != continuing) return look;
  }
  return std::nullopt;
}

/// A total never falls. So one within the last low limit had met it at that look, and one at the
/// next high limit will meet that. Where observations have a largest value, one may also be too
/// large to have passed the last high limit.
Look Run::with_nearest_limits(Look rule, bool at_look, bool last) const {
  const auto stop = [&](Region sums) {
    if (!last && !early_.has(checked_.frame.turned(sums.action))) return;
    for (const Region going : Look(rule)) {
      if (going.action != continuing) continue;
      rule.paint({std::max(going.above, sums.above), std::min(going.upto, sums.upto), sums.action});
    }
  };
  // The sums that, less `since`, stop on this side at that look. With a cut, those beyond the sums
  // that go on may decide either way.
  const auto stop_as = [&](Action side, const std::optional<Look>& look, double since) {
    if (!look) return;
    const Region going = look->going();
    for (const Region region : *look) {
      const bool beyond = side == low ? region.upto <= going.above : region.above >= going.upto;
      if (region.action != side && (!beyond || region.action == middle || look->closed())) continue;
      const double above = since > 0 ? std::max(region.above, -1.0) : region.above;
      stop({above + since, region.upto + since, region.action});
    }
  };
  const std::size_t previous = at_look ? next_ : next_ - 1;
  stop_as(low, nearest_with(low, previous, -1), 0);
  stop_as(high, nearest_with(high, next_, 1), 0);
  const std::optional<Look> last_high = nearest_with(high, previous, -1);
  if (last_high && support_.hi < infinity) {
    stop_as(high, last_high, (state_.n - last_high->n) * support_.hi);
  }
  stop(
      {checked_.look(next_).find(middle).above, checked_.look(previous).find(middle).upto, middle});
  return rule;
}

Verdict decide(const Table& table, const std::vector<double>& observations, double since_last) {
  Run run(table, EarlyStop::both);
  const Model& model = *table.model;
  refuse_foreign(since_last != 0 && !model.timed, "sinceLast");
  if (model.timed) model.check_statistic("sinceLast", {0, since_last});
  for (std::size_t i = 0; i < observations.size() / model.entry_width() && run.going(); ++i) {
    const Entry entry = entry_at(model, observations, i, 1);
    model.check_entry("observations", i, entry);
    run.add(entry);
  }
  if (since_last > 0 && run.going()) run.add({0, {&since_last, 1}});
  return run.state();
}

Judgement judge(const Table& table, const Entries& entries, EarlyStop early_stop) {
  Run run(table, early_stop);
  for (std::size_t i = 0; i < entries.sizes.size() && run.going(); ++i) {
    run.add(entries.checked(*table.model, i, run.state().n));
  }
  return run.state();
}

Outlook outlook(const Table& table, Position from) {
  CheckedPlan checked(table);
  checked.require_going(from);
  const Frame& frame = checked.frame;
  const Family& family = *table.model->family;
  const std::size_t next = checked.looks_by(from.n);
  Outlook found{static_cast<double>(next), checked.n(next)};
  if (table.model->timed)
    found.time_left = checked.least_sum(checked.look(next).find(high)) - from.sum;

  std::array<std::optional<Prospect>, 3> soonest;
  const auto missing = [&](Action decision) { return !soonest.at(decision); };
  const std::span<const Action> decisions = frame.inner().decisions();
  AttainableRegion reach(family, from.sum);
  for (std::size_t i = next; i < checked.size(); ++i) {
    const Look look = checked.look(i);
    const Range sums = reach.arrive(look.n - (i == next ? from.n : checked.n(i - 1)));
    for (const Region region : look) {
      if (region.action == continuing || !missing(region.action) || !reach.meets(region)) continue;
      // Of a region with two ends, the one that faces the run.
      const double least = checked.least_sum(region);
      const bool from_below = region.upto == infinity ||
                              (region.above > -infinity && std::max(sums.lo, from.sum) < least);
      soonest.at(region.action) = {look.n, from_below ? least : region.upto};
    }
    if (std::none_of(decisions.begin(), decisions.end(), missing) || !reach.pass(look)) break;
  }
  found.accept = soonest.at(frame.turned(frame.decision_for(0)));
  found.reject = soonest.at(frame.turned(frame.decision_for(1)));
  if (!frame.two_sided()) return found;
  const std::optional<Prospect> lower = found.reject_low = soonest[low];
  const std::optional<Prospect> upper = found.reject_high = soonest[high];
  const auto distance = [&](Prospect each) {
    return std::pair(each.n, std::abs(each.limit - from.sum));
  };
  found.reject = !upper || (lower && distance(*lower) < distance(*upper)) ? lower : upper;
  return found;
}

}  // namespace kw::api
