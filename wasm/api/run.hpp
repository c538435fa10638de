#pragma once

#include "api/behaviour.hpp"
#include "api/checked_plan.hpp"
#include "api/request.hpp"

/// A run in progress.
namespace kw::api {

struct Verdict : Standing, Position {};

struct Judgement : Verdict {
  double used = 0;
  double skipped = 0;
  bool beyond = false;
  double after = 0;
};

/// The first look at which a decision is still possible, and the limit that acts there.
struct Prospect {
  double n;
  double limit;
};

struct Outlook {
  double look = 0;
  double n = 0;
  std::optional<Prospect> accept;
  std::optional<Prospect> reject;
  /// Two sides.
  std::optional<Prospect> reject_low;
  std::optional<Prospect> reject_high;
  /// If the process is timed.
  std::optional<double> time_left;
};

/// Batches of these sizes. Each has as many of the values as the model's entries are wide.
struct Entries {
  std::vector<double> sizes;
  std::vector<double> values;

  /// Refuses an entry that cannot follow `before` observations.
  [[nodiscard]] Entry checked(const Model& model, std::size_t i, double before) const;
};

/// Applies a plan to one entry after another, in the user's own units. Its memory does not grow
/// with the entries.
class Run {
 public:
  /// The table must outlive this.
  Run(const Table& table, EarlyStop early_stop);

  [[nodiscard]] bool going() const { return state_.status == Status::going; }
  [[nodiscard]] const Judgement& state() const { return state_; }
  [[nodiscard]] bool has_statistic() const { return has_statistic_; }
  /// The model must have checked the entry. If the run is judged after it, the rule that was
  /// applied joins `rules`, in the user's terms.
  void add(Entry entry, std::vector<Look>* rules = nullptr);
  /// Takes an entry in, and judges nothing.
  void count(Entry entry);

 private:
  void stop_if_time_is_up();
  [[nodiscard]] std::optional<Look> nearest_with(Action side, std::size_t start, int step) const;
  [[nodiscard]] Look with_nearest_limits(Look rule, bool at_look, bool last) const;

  CheckedPlan checked_;
  Range support_;
  Actions early_;
  bool timed_;
  std::unique_ptr<Tally> tally_;
  Judgement state_{};
  bool has_statistic_ = false;
  std::size_t next_ = 0;  // look
};

/// Each observation is as many numbers as the model's entries are wide.
Verdict decide(const Table& table, const std::vector<double>& observations, double since_last = 0);
Judgement judge(const Table& table, const Entries& entries, EarlyStop early_stop = EarlyStop::both);

Outlook outlook(const Table& table, Position from);

}  // namespace kw::api
