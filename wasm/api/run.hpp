#pragma once

#include "api/behaviour.hpp"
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
  /// Time on test.
  std::optional<double> time_left;
};

Verdict decide(const Table& table, const std::vector<double>& observations, double since_last = 0);
/// Each entry is the size and the total of a batch.
Judgement judge(const Table& table, const std::vector<Position>& entries,
                EarlyStop early_stop = EarlyStop::both);
Outlook outlook(const Table& table, Position from);

}  // namespace kw::api
