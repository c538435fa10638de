#include "api/finish.hpp"

#include <numeric>

#include "plan/early_finish.hpp"
#include "plan/futility.hpp"

namespace kw::api {
namespace {

/// A run's time must reach the end, however the change of units rounds.
constexpr double just_under = 1 - 1e-14;

Design design_of(const Frame& frame, const Plan& plan, bool non_binding = false) {
  return assess({frame.question(), columns_out(frame, plan.looks), false, non_binding});
}

void end_at_time(const Table& table, const Entries& entries, double alpha, Finish& found) {
  CheckedPlan checked(table);
  checked.reach(found.n);
  const Frame& frame = checked.frame;
  const double time = checked.position_in(found).sum * just_under;
  const auto plan = close_at_time(checked.plan(), time, frame.decision_for(0), alpha);
  found.status = Status::accept;
  if (!plan) return;
  found.ended = design_of(frame, *plan);
  const Judgement stop = judge(found.ended->plan, entries);
  found.status = stop.status;
  found.stop = stop;
}

/// `rules` are the looks that the run has passed.
void end_at_size(const Table& table, const std::vector<Look>& rules, double alpha, Finish& found) {
  const Frame frame(table);
  Plan plan{frame.inner()};
  for (const Look& rule : rules) plan.looks.push_back(frame.look_in(rule));
  if (plan.looks.empty() || plan.looks.back().n < found.n) {
    plan.looks.emplace_back(found.n, continuing);
  }
  const Action null = frame.decision_for(0);
  plan.looks.back() =
      close_last_look(table.non_binding ? without_futility(plan, null) : plan, null, alpha)
          .looks.back();
  found.ended = design_of(frame, plan, table.non_binding);
  const Table& ended = found.ended->plan;
  const Action action = row_as_look(*frame.inner().family, ended, ended.size() - 1).at(found.sum);
  static_cast<Standing&>(found) = standing_of(frame, frame.turned(action), true);
  found.stop = found;
  // The plan as it was carried out has no look that was not judged.
  found.skipped = 0;
}

}  // namespace

Finish finish(const Table& table, const Entries& entries, EarlyStop early_stop,
              std::optional<double> alpha) {
  if (alpha) require_chance("alpha", *alpha);
  Run run(table, early_stop);
  const Model& model = *table.model;
  const double planned = table.open || model.timed ? infinity : table.n.back();
  const bool moves = std::accumulate(entries.sizes.begin(), entries.sizes.end(), 0.0) != planned;
  std::vector<Look> rules;
  for (std::size_t i = 0; i < entries.sizes.size() && run.going(); ++i) {
    const Entry entry = entries.checked(model, i, run.state().n);
    if (moves && run.state().n + entry.n >= planned) {
      run.count(entry);
    } else {
      run.add(entry, &rules);
    }
  }

  Finish found{run.state()};
  if (found.status == Status::accept || found.status == Status::reject) return found;
  if (!run.has_statistic() || (model.timed ? found.sum == 0 : found.n < model.sizes().least)) {
    found.status = Status::undecided;
    return found;
  }
  found.moved = true;
  const double limit = alpha ? *alpha : assess(table).alpha;
  if (model.timed) {
    end_at_time(table, entries, limit, found);
  } else {
    end_at_size(table, rules, limit, found);
  }
  return found;
}

}  // namespace kw::api
