#pragma once

#include "api/limits.hpp"
#include "model/gamma.hpp"

namespace kw::api {

/// A life test: n counts the failures, the statistic is the total time on test, and θ is the mean
/// life.
class TimeOnTest final : public Model {
 public:
  explicit TimeOnTest(const Fields& /*fields*/)
      : Model({.family = std::make_shared<Gamma>(1), .timed = true}) {}

  [[nodiscard]] const char* excludes(std::string_view option) const override {
    if (option == "theta2" || option == "cut" || option == "classical") return "time on test";
    const bool sizes =
        option == "looksAt" || option == "looks" || option == "minSamples" || option == "groupSize";
    return sizes ? "time on test, which looks at every failure" : nullptr;
  }

  void check_look(const Columns& columns, std::size_t row,
                  const std::string& prefix) const override {
    const auto failures = static_cast<double>(row + 1);
    if (columns.n[row] != failures) {
      require(false, prefix + indexed("n", row),
              show(failures) + ", as time on test has a look at every failure", columns.n[row],
              {.name = "range", .least = failures, .most = failures, .whole = true});
    }
    const double limit = columns.high[row];
    const double before = row == 0 ? 0 : columns.high[row - 1];
    if (limit > 0 && limit <= longest_time && limit >= before) return;
    const std::string field = prefix + indexed("high", row);
    if (limit == infinity) {
      throw Error(
          Fault::invalid, field,
          field + " must be a number: a life test must say how long it runs without a failure.");
    }
    require_positive(field, limit, 0, longest_time);
    require(false, field, "at least the limit before it (" + show(before) + ")", limit,
            {.name = "range", .least = before});
  }
};

}  // namespace kw::api
