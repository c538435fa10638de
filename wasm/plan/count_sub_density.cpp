#include <array>

#include "model/kernel.hpp"
#include "model/tilt.hpp"
#include "plan/sub_density.hpp"

namespace kw {
namespace {

/// Independent counts: the chance of each sum that goes on.
class CountSubDensity : public SubDensity {
 public:
  CountSubDensity(const Plan& plan, std::span<const double> thetas, Accuracy accuracy)
      : SubDensity(plan, thetas, accuracy),
        family_(counts(*plan.family)),
        mean_(family_.mean(thetas[0])),
        log_negligible_(std::log(accuracy.negligible)),
        tilts_(ratios.begin(), ratios.end()) {
    row_->set(0, 1);
    prepare();
  }

  double mass(std::size_t which) override {
    const Cells cells = row_->cells();
    if (cells.empty()) return 0;
    if (which == 0) return sum_of_products(row_->size(), row_->at(cells.lo));
    const auto [scale, powers] = tilts_[which].over(n, cells);
    return scale * sum_of_products(row_->size(), row_->at(cells.lo), powers);
  }

  double chance(std::size_t which, Region region) override {
    const Cells cells = row_->cells();
    if (region.above == -infinity) {
      return region.upto == infinity ? mass(which) : tail(which, cells, region.upto, true);
    }
    if (region.upto == infinity) return tail(which, cells, region.above + 1, false);
    // Each run takes the two tails on the side of the region that is far from it, which are small.
    const Count split =
        to_count((region.above + region.upto) / 2 - size_ * family_.mean(thetas[which]));
    double total = 0;
    for (const bool lower : {false, true}) {
      const Cells from = cells.within(lower ? Cells{split + 1, cells.hi} : Cells{cells.lo, split});
      region.as_tails(1, lower, [&](double limit, bool is_lower, double sign) {
        total += sign * tail(which, from, limit, is_lower);
      });
    }
    return std::max(total, 0.0);
  }

  [[nodiscard]] Moments moments() const override {
    const int count = row_->size();
    const double* masses = row_->at(row_->cells().lo);
    const double first = static_cast<double>(row_->cells().lo) - n * mean_;
    Pair offset = {first, first + 1};
    Pair mass{};
    Pair first_moment{};
    Pair second_moment{};
    for (int j = 0; j < count; j += 2, offset += 2) {  // an odd row ends in its margin of zeros
      const Pair here = load(masses + j);
      mass += here;
      first_moment += here * offset;
      second_moment += here * offset * offset;
    }
    return {mass[0] + mass[1], first_moment[0] + first_moment[1],
            second_moment[0] + second_moment[1]};
  }

  void advance() override {
    push(plan.looks[coming].going().cells());
    take_look();
  }

  void weigh_by_sum() override {
    for (Count s = row_->cells().lo; s <= row_->cells().hi; ++s) {
      (*row_)[s] *= static_cast<double>(s);
    }
  }

  ScaledSum arriving(double sum) override {
    // Masses are relative to that of the smallest step from the last look's interval.
    const double most = size_ * family_.support().hi;
    const Cells from = row_->cells().within({to_count(sum - most), to_count(sum)});
    ScaledSum total;
    double log_mass = 0;
    const Count top = std::min(plan.looks[coming - 1].going().cells().hi, to_count(sum));
    require_room(top - from.lo);
    for (Count s = top; s >= from.lo && !from.empty(); --s) {
      if (s <= from.hi) total.add((*row_)[s], log_mass);
      log_mass += std::log(family_.mass_ratio(sum - static_cast<double>(s), size_, thetas[0]));
    }
    return total;
  }

 protected:
  /// The chances of these sums at the coming look, under thetas[0].
  const Row& push(Cells wanted) {
    const Cells cells = kernels_[0].reach(row_->cells()).within(wanted);
    charge(static_cast<double>(cells.size()) * std::min(static_cast<double>(row_->size()), taps_));
    kernels_[0].push(*row_, cells, *spare_);
    return *spare_;
  }

  /// Keeps those of the sums pushed that go on.
  void take_look() {
    const Look& look = plan.looks[coming];
    std::swap(row_, spare_);
    if (!look.ordinary() || !plan.independent()) {
      row_->keep(look.going().cells());
      for (const Region region : look) {
        const Cells stopped = region.cells().within(row_->cells());
        if (region.action == continuing || stopped.empty()) continue;
        std::fill_n(row_->at(stopped.lo), stopped.size(), 0.0);
      }
    }
    n = look.n;
    trim();
    if (++coming < plan.looks.size()) prepare();
  }

  [[nodiscard]] const Row& row() const { return *row_; }

 private:
  /// The chance of one of these sums now, and of at most (or at least) `limit` at the coming look.
  double tail(std::size_t which, Cells from, double limit, bool lower) {
    Kernel& kernel = kernels_[which];
    const Stretch tail =
        lower ? kernel.at_most(from, to_count(limit)) : kernel.at_least(from, to_count(limit));
    if (tail.cells.empty()) return 0;
    const double* masses = row_->at(tail.cells.lo);
    if (which == 0) return sum_of_products(tail.size(), masses, tail.chances);
    const auto [scale, powers] = tilts_[which].over(n, tail.cells);
    return scale * sum_of_products(tail.size(), masses, tail.chances, powers);
  }

  void prepare() {
    const double size = plan.group(coming);
    if (size == size_) return;
    size_ = size;
    const Cells window = count_window(family_, spread, size, accuracy.negligible);
    taps_ = static_cast<double>(window.size());
    kernels_.clear();
    for (const double theta : thetas) kernels_.emplace_back(family_, theta, size, window);
  }

  /// Drops cells at either end that are negligible under every theta.
  void trim() {
    Cells kept = row_->cells();
    const auto negligible = [&](Count s) {
      const double mass = (*row_)[s];
      if (mass >= accuracy.negligible) return false;
      const double boost = largest_ratio(static_cast<double>(s));
      return boost == 0 || std::log(mass) + boost < log_negligible_;
    };
    while (!kept.empty() && negligible(kept.lo)) ++kept.lo;
    while (!kept.empty() && negligible(kept.hi)) --kept.hi;
    if (kept.size() < row_->size()) row_->keep(kept);
  }

  const CountFamily& family_;
  double mean_;
  double log_negligible_;
  double size_ = 0;
  double taps_ = 0;
  std::vector<Tilt> tilts_;
  std::vector<Kernel> kernels_;
  std::array<Row, 2> rows_;
  Row* row_ = rows_.data();
  Row* spare_ = &rows_[1];
};

/// Dependent counts. It carries the chances of independent ones, and weighs each sum by the
/// statistic's ratio to those. Its sums must vary no more than theirs, so that what is negligible
/// stays so.
class DependentSubDensity final : public CountSubDensity {
 public:
  DependentSubDensity(const Plan& plan, std::span<const double> thetas, Accuracy accuracy)
      : CountSubDensity(plan, thetas, accuracy), arrived_(&push(all_sums)) {
    for (const double theta : thetas) weights_of_.emplace_back(plan, theta, thetas[0]);
  }

  double mass(std::size_t which) override {
    return chance(which, {-infinity, infinity, continuing});
  }

  double chance(std::size_t which, Region region) override {
    const Cells all = arrived_->cells();
    const Cells cells = region.cells().within(all);
    if (cells.empty()) return 0;
    if (which != weighed_) {
      weighed_ = which;
      weights_ =
          weights_of_[which].over(plan.looks[std::min(coming, plan.looks.size() - 1)].n, all);
    }
    return weights_.scale * sum_of_products(static_cast<int>(cells.size()), arrived_->at(cells.lo),
                                            weights_.powers + (cells.lo - all.lo));
  }

  void advance() override {
    take_look();
    arrived_ = coming < plan.looks.size() ? &push(all_sums) : &row();
    weighed_.reset();
  }

 private:
  static constexpr Cells all_sums{0, INT64_MAX};

  const Row* arrived_;  // at the coming look, or what went on past the last
  std::vector<Tilt> weights_of_;
  std::optional<std::size_t> weighed_;
  Tilt::Weights weights_{};
};

}  // namespace

std::unique_ptr<SubDensity> make_count_sub_density(const Plan& plan, std::span<const double> thetas,
                                                   Accuracy accuracy) {
  // Observations that are all alike are independent.
  if (!plan.independent() && !plan.certain(thetas[0])) {
    return std::make_unique<DependentSubDensity>(plan, thetas, accuracy);
  }
  return std::make_unique<CountSubDensity>(plan, thetas, accuracy);
}

}  // namespace kw
