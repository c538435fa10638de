#include "model/t/model.hpp"

#include "model/normal.hpp"
#include "model/t/statistic.hpp"

namespace kw::api {
namespace {

using student::Samples;

constexpr double largest_hypothesis = 10;
constexpr double largest_theta = 1000;
constexpr double largest_value = 1e100;

class EffectScale final : public Scale {
 public:
  EffectScale(const Process& process, std::shared_ptr<const Samples> samples)
      : Scale(process, {}), samples_(std::move(samples)) {}

  [[nodiscard]] double theta_in(double theta) const override {
    return samples_->stabilised(theta) + 0.0;  // never −0
  }
  [[nodiscard]] double theta_out(double theta) const override { return samples_->effect(theta); }
  [[nodiscard]] bool linear() const override { return false; }
  [[nodiscard]] double statistic_in(Position at) const override {
    return at.n < Samples::least_size ? 0 : samples_->sum_of_t(at.n, at.sum);
  }
  [[nodiscard]] double statistic_out(Position at) const override {
    return samples_->t_of_sum(at.n, at.sum);
  }
  /// Cohen's d.
  [[nodiscard]] double estimate(Position at) const override {
    return at.sum / std::sqrt(samples_->information(at.n));
  }

 private:
  std::shared_ptr<const Samples> samples_;
};

/// Pools batches by the update of Chan, Golub and LeVeque. Means are kept as offsets from the first
/// one, so a spread that is tiny beside the values loses no digits.
class PooledT final : public Tally {
 public:
  PooledT(std::shared_ptr<const Samples> samples, double origin)
      : samples_(std::move(samples)), origin_(origin) {}

  std::optional<double> add(Entry entry) override {
    const double n = n_ + entry.n;
    for (std::size_t i = 0; 2 * i < entry.values.size(); ++i) {
      const double mean = entry.values[2 * i];
      const double sd = entry.values[2 * i + 1];
      if (n_ == 0) firsts_.at(i) = mean;
      const double shift = (mean - firsts_.at(i)) - offsets_.at(i);
      offsets_.at(i) += shift * entry.n / n;
      squares_ += (entry.n - 1) * sd * sd + shift * shift * n_ * entry.n / n;
    }
    n_ = n;
    if (squares_ == 0) return std::nullopt;
    const auto contrast = [&](const std::array<double, 2>& means) {
      return samples_->count() == 1 ? means[0] : means[1] - means[0];
    };
    const double effect = (contrast(firsts_) - origin_) + contrast(offsets_);
    const double t = effect / std::sqrt(squares_ / samples_->freedom(n) / samples_->information(n));
    return std::clamp(t, -largest_value, largest_value);
  }

 private:
  std::shared_ptr<const Samples> samples_;
  double origin_;
  double n_ = 0;
  std::array<double, 2> firsts_{};
  std::array<double, 2> offsets_{};
  double squares_ = 0;
};

}  // namespace

TTest::TTest(const Fields& fields, int samples)
    : TTest(std::make_shared<Samples>(samples), fields.number("origin", 0)) {}

TTest::TTest(const std::shared_ptr<const Samples>& samples, double origin)
    : Model({std::make_shared<Normal>(1), std::make_shared<student::StudentT>(samples)}),
      samples_(samples),
      origin_(origin) {
  require_within("origin", origin, -largest_value, largest_value);
}

void TTest::check_theta(const std::string& field, double theta, bool hypothesis) const {
  const double largest = hypothesis ? largest_hypothesis : largest_theta;
  require_within(field, theta, -largest, largest);
}

std::shared_ptr<const Scale> TTest::scale(const Thetas& /*thetas*/) const {
  return std::make_shared<EffectScale>(*this, samples_);
}

const char* TTest::excludes(std::string_view option) const {
  if (option == "2-sprt") return "a t-test, if it is '2-sprt'";
  if (option == "open") return "a t-test, whose limits are not straight lines";
  return option == "misfit" ? "a t-test, which assumes no spread" : nullptr;
}

void TTest::check_entry(const char* list, std::size_t index, Entry entry) const {
  for (std::size_t i = 0; i < entry.values.size(); ++i) {
    const bool is_sd = i % 2 == 1;
    const Range allowed{is_sd ? 0 : -largest_value, largest_value};
    if (allowed.holds(entry.values[i])) continue;
    const char* const sample = samples_->count() == 1 ? "" : i < 2 ? ".a" : ".b";
    const std::string field = indexed(list, index) + (is_sd ? sample + std::string(".sd") : "");
    require_within(field, entry.values[i], allowed.lo, allowed.hi);
  }
}

std::unique_ptr<Tally> TTest::tally() const { return std::make_unique<PooledT>(samples_, origin_); }

}  // namespace kw::api
