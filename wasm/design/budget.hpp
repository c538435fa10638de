#pragma once

#include <functional>

namespace kw {

using Progress = std::function<void(double)>;

/// Counts the work of one design, in multiply-adds, and reports progress by it. Searches end by
/// this count and never by the clock, so equal input gives an equal plan on every machine.
class Budget {
 public:
  explicit Budget(Progress progress = {}) : progress_(std::move(progress)) {}

  void spend(double work);
  [[nodiscard]] double spent() const { return spent_; }
  /// Says that about this much more work is to come, which only paces the progress reported.
  void expect(double work);

 private:
  Progress progress_;
  double spent_ = 0;
  double expected_ = 5e7;
  double fraction_ = 0;
  double reported_ = 0;
};

}  // namespace kw
