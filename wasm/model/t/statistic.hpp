#pragma once

#include "model/chain.hpp"
#include "model/t/survival.hpp"

namespace kw::student {

/// Student's t of all the data so far, on the scale of `Samples`.
class StudentT final : public Chain {
 public:
  /// With a `start`, sizes and statistics are counted from there, and only `arrivals` is of use.
  explicit StudentT(std::shared_ptr<const Samples> samples, Position start = {0, 0})
      : samples_(std::move(samples)), start_(start) {}

  [[nodiscard]] double density(const Family& family, Position at, double theta) const override;
  [[nodiscard]] double tail(const Family& family, Position at, double theta,
                            bool lower) const override;
  [[nodiscard]] Walk walk(const Family& family, double theta) const override;
  [[nodiscard]] std::shared_ptr<const Statistic> after(Position from) const override {
    return std::make_shared<StudentT>(samples_, from);
  }

  [[nodiscard]] double log_likelihood_ratio(Position at, double theta, double other) const override;
  [[nodiscard]] double sum_where(double n, double theta, double other, double level) const override;
  [[nodiscard]] Range distinct_sums(double n) const override;
  [[nodiscard]] Range weighable_thetas() const override;
  [[nodiscard]] std::unique_ptr<BackwardStep> backward(StepSetting setting) const override;
  [[nodiscard]] std::shared_ptr<const Arrivals> arrivals(double n, double fineness) const override;
  [[nodiscard]] double look_work(double group) const override;

 private:
  class Runs;

  /// A narrow interval around the start, if that has a t.
  [[nodiscard]] std::optional<Range> first_tangents() const;

  std::shared_ptr<const Samples> samples_;
  Position start_;
  /// Passes over the same looks share their arrivals, whatever their θ.
  mutable std::vector<std::shared_ptr<const Runs>> last_pass_;
};

}  // namespace kw::student
