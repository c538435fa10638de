#pragma once

#include "api/model.hpp"
#include "model/t/samples.hpp"

namespace kw::api {

/// Measurements whose spread is unknown, in one sample or in two of equal size. θ is the effect
/// size, and the statistic is Student's t against `origin`. An entry has the mean and the standard
/// deviation of each sample's new observations.
class TTest final : public Model {
 public:
  TTest(const Fields& fields, int samples);

  void check_theta(const std::string& field, double theta, bool hypothesis) const override;
  [[nodiscard]] std::shared_ptr<const Scale> scale(const Thetas& thetas) const override;
  [[nodiscard]] Sizes sizes() const override { return {.least = student::Samples::least_size}; }
  [[nodiscard]] const char* excludes(std::string_view option) const override;
  [[nodiscard]] std::size_t entry_width() const override {
    return 2 * static_cast<std::size_t>(samples_->count());
  }
  void check_entry(const char* list, std::size_t index, Entry entry) const override;
  [[nodiscard]] std::unique_ptr<Tally> tally() const override;

 private:
  TTest(const std::shared_ptr<const student::Samples>& samples, double origin);

  std::shared_ptr<const student::Samples> samples_;
  double origin_;
};

}  // namespace kw::api
