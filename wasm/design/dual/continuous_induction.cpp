#include <utility>

#include "design/dual/cost_to_go.hpp"
#include "design/dual/induction.hpp"
#include "numeric/roots.hpp"

namespace kw {
namespace {

/// Far outside the hypotheses the gain from going on falls below the quadrature's noise. A run
/// stops unless it gains this share of the cost.
constexpr double least_gain = 1e-10;
/// Limits are found to this share of a group's standard deviation.
constexpr double edge_tolerance = 1e-10;
constexpr double chain_edge_tolerance = 1e-7;
/// A scan covers the sums from which a step to a limit of the next look is at least this likely.
constexpr double least_step_chance = 1e-11;
constexpr double most_samples = 150;
/// A step of a chain is dear. Its costs are smooth between the corners, which are sampled too.
constexpr double most_chain_samples = 12;
constexpr double most_unguided_samples = 40;
/// The distance between a scan's samples, in standard deviations of a group.
constexpr Range scan_strides{1.0 / 6, 0.5};
/// The first step of the search for a limit, from where the later limits predict it.
constexpr double first_step_in_sds = 1.0 / 256;
constexpr double first_step_in_drifts = 1.0 / 8;

/// Adds a region after the last, which must end where this one starts.
void append(Regions& regions, Region region) {
  if (region.empty()) return;
  if (regions.empty() || regions.back().action != region.action) return regions.push_back(region);
  regions.back().upto = region.upto;
}

/// The look's own actions, but that these stretches go on.
Regions overlay(const Look& look, std::span<const Range> stretches) {
  Regions regions;
  double from = -infinity;
  const auto keep_up_to = [&](double end) {
    for (const Region region : look) {
      append(regions, {std::max(region.above, from), std::min(region.upto, end), region.action});
    }
  };
  for (const Range stretch : stretches) {
    keep_up_to(stretch.lo);
    append(regions, {stretch.lo, stretch.hi, continuing});
    from = stretch.hi;
  }
  keep_up_to(infinity);
  return regions;
}

/// The nearest look whose actions come in the order low, go, middle, go, high. A stop on the wrong
/// side of the sums that go on takes that side's decision, and a gap in the middle is filled.
Look plain_look(double n, Regions regions, double least_sum) {
  std::erase_if(regions, [&](const Region& region) { return region.upto <= least_sum; });
  regions.front().above = -infinity;
  // Beside a least sum the best test may accept, and then go on before it accepts again.
  const auto accepts = [](const Region& region) { return region.action == middle; };
  if (accepts(regions.front()) && std::any_of(regions.begin() + 1, regions.end(), accepts)) {
    regions.front().action = continuing;
  }
  const auto inside = [](const Region& region) {
    return region.action == continuing || region.action == middle;
  };
  const auto first = std::find_if(regions.begin(), regions.end(), inside);
  if (first == regions.end()) {
    const double cut = regions.back().action == high ? regions.back().above : infinity;
    return {n, cut, cut};
  }
  const auto last = std::find_if(regions.rbegin(), regions.rend(), inside);
  const auto decides = [](auto from, auto to, Action action) {
    return std::find_if(from, to, [&](const Region& region) { return region.action == action; });
  };
  const bool has_low = decides(regions.begin(), first, low) != first;
  const bool has_high = decides(regions.rbegin(), last, high) != last;
  Look look(n, has_low ? first->above : -infinity, has_high ? last->upto : infinity);
  const auto inner = decides(regions.begin(), regions.end(), middle);
  if (inner != regions.end()) {
    look.paint({inner->above, decides(regions.rbegin(), regions.rend(), middle)->upto, middle});
  }
  return look;
}

/// V(n, s) = min(the cheapest decision allowed, the cost of going on), from the last look back.
class ContinuousInduction {
 public:
  explicit ContinuousInduction(const Lagrangian& costs)
      : costs_(costs),
        problem_(costs.problem),
        family_(continuous(*problem_.family)),
        chain_(problem_.chain()),
        going_on_(chain_ == nullptr ? make_sum_cost_to_go(costs) : make_chain_cost_to_go(costs)),
        least_gain_(chain_ == nullptr ? least_gain : Chain::step_error),
        steepness_(problem_.log_ratio().slope) {}

  Induction run(std::size_t last) {
    Plan plan{problem_, std::vector<Look>(last + 1)};
    regions_.resize(last + 1);
    for (std::size_t i = last + 1; i-- > 0;) {
      n_ = size_at(i);
      if (i < last) {
        group_ = size_at(i + 1) - n_;
        going_on_->move_to(n_, size_at(i + 1), regions_[i + 1]);
      }
      const bool past = i < problem_.past.size();
      const Actions allowed = i == last ? any_decision : problem_.early;
      stops_ = past ? problem_.past[i] : cheapest(allowed);
      stops_.paint({problem_.max_time, infinity, high});
      later_cut_ = std::exchange(cut_, first_edge(stops_));
      std::vector<Range> going;
      if (!past && i < last) {
        going = costs_.one_interval ? around_cut(i)
                : past_horizon(i)   ? going
                                    : anywhere(i, allowed);
        open_ends(going);
      }
      regions_[i] = overlay(stops_, going);
      plan.looks[i] = past ? problem_.past[i] : holdable_look(regions_[i], going);
      going_on_->tabulate(i, regions_);
    }
    going_on_->move_to(0, size_at(0), regions_[0]);
    const double error = chain_ == nullptr ? 0 : Chain::step_error;
    return {std::move(plan), going_on_->at(0) * (1 - error), going_on_->work()};
  }

 private:
  [[nodiscard]] double size_at(std::size_t look) const {
    return problem_.schedule.n(static_cast<double>(look));
  }

  /// The cheapest decisions at n. A sum at which none is allowed goes on.
  [[nodiscard]] Look cheapest(Actions allowed) const {
    Look look = costs_.cheapest(n_, allowed);
    look.paint({-infinity, problem_.earliest_pass(), allowed.has(low) ? low : continuing});
    return look;
  }

  [[nodiscard]] Range distinct_sums() const {
    return chain_ == nullptr ? Range{-infinity, infinity} : chain_->distinct_sums(n_);
  }

  /// A chain's likelihood ratio may be bounded, so that one decision is the cheapest at every sum.
  [[nodiscard]] double first_edge(const Look& look) const {
    if (look.size() > 1) return look[0].upto;
    if (chain_ == nullptr) return 0;
    return look[0].action == low ? distinct_sums().hi : distinct_sums().lo;
  }

  /// A stretch that reaches the last distinct sum has no end there.
  void open_ends(std::vector<Range>& going) const {
    if (going.empty()) return;
    if (going.front().lo <= distinct_sums().lo) going.front().lo = -infinity;
    if (going.back().hi >= distinct_sums().hi) going.back().hi = infinity;
  }

  [[nodiscard]] double group_sd() const {
    return std::sqrt(group_ * family_.variance(costs_.base));
  }

  [[nodiscard]] Tolerance tolerance() const {
    return {.width = (chain_ == nullptr ? edge_tolerance : chain_edge_tolerance) * group_sd()};
  }

  /// A one-sided plan may have a cut, and goes on in the gaps between stretches. Others are plain.
  [[nodiscard]] Look holdable_look(const Regions& regions, std::span<const Range> going) const {
    if (problem_.theta_middle || problem_.timed || problem_.early != any_decision) {
      Look look = plain_look(n_, regions, n_ * family_.support().lo);
      look.paint({time_limit(look), problem_.earliest_pass(), continuing});
      look.paint({problem_.max_time, infinity, high});
      return look;
    }
    Look look = stops_;
    if (!going.empty()) look.paint({going.front().lo, going.back().hi, continuing});
    return look;
  }

  /// Positive where going on is better.
  [[nodiscard]] double advantage(double sum) const {
    const Action action = stops_.at(sum);
    const double stop = action == continuing ? infinity : costs_.deciding(action, n_, sum);
    const double ratio = std::clamp(stop / std::max(going_on_->at(sum), tiny), tiny, 1 / tiny);
    return std::log(ratio) - (costs_.one_interval ? 0 : least_gain_);
  }

  /// The one interval, if any sum goes on. Each end is sought from where it lay at the next look.
  std::vector<Range> around_cut(std::size_t look) {
    const Range affordable = costs_.affordable(n_);
    const double seed = std::max(cut_, family_.support().lo);
    if (!affordable.holds(seed) || advantage(seed) <= 0) return {};
    const double shift = cut_ - later_cut_;
    const double sd = group_sd();
    const auto find_end = [&](double direction, double later, double limit, double& drift) {
      const double guess = std::isfinite(later) ? later + shift : seed;
      const auto outward = [&](double x) { return advantage(direction * x); };
      const double step = first_step_in_sds * sd + first_step_in_drifts * std::abs(drift);
      const Root root = falling_root(outward, direction * (guess + drift), step,
                                     {direction * seed, direction * limit}, tolerance());
      const double end = direction * (root.lo + root.hi) / 2;
      drift = root.found() ? end - guess : 0;
      return end;
    };
    const Range later = edges_of(regions_[look + 1]);
    const Range going{find_end(-1, later.lo, affordable.lo, drift_.lo),
                      find_end(1, later.hi, affordable.hi, drift_.hi)};
    if (!(going.lo < going.hi)) return {};
    return {going};
  }

  /// A chain's horizon is generous. Going back from it, runs first go on where two decisions cost
  /// the
  /// same, so until they do no scan is needed.
  [[nodiscard]] bool past_horizon(std::size_t look) const {
    const auto stops = [](const Region& region) { return region.action != continuing; };
    if (chain_ == nullptr || problem_.early != any_decision ||
        costs_.spread != problem_.between() ||
        !std::all_of(regions_[look + 1].begin(), regions_[look + 1].end(), stops) ||
        stops_.size() < 3) {
      return false;
    }
    return advantage(stops_[1].above) <= 0 && advantage(stops_[1].upto) <= 0;
  }

  /// From the first edge to the last.
  static Range edges_of(const Regions& regions) {
    return {regions.front().upto, regions.back().above};
  }

  /// A chain's steps can be far longer than the family's, so the scan reaches on to a sum that
  /// stops.
  [[nodiscard]] Range with_long_tails(Range range, Range affordable) const {
    range = {affordable.clamp(range.lo), affordable.clamp(range.hi)};
    for (double step = group_sd(); range.lo > affordable.lo && advantage(range.lo) > 0; step *= 2) {
      range.lo = std::max(range.lo - step, affordable.lo);
    }
    for (double step = group_sd(); range.hi < affordable.hi && advantage(range.hi) > 0; step *= 2) {
      range.hi = std::min(range.hi + step, affordable.hi);
    }
    return range;
  }

  /// Every stretch that goes on, by a scan of all the sums that could.
  [[nodiscard]] std::vector<Range> anywhere(std::size_t look, Actions allowed) const {
    const Range steps = family_.likely_sums(problem_.between(), group_, least_step_chance);
    const Range later = edges_of(regions_[look + 1]);
    const Look unrestricted = costs_.cheapest(n_);
    std::vector<double> corners{distinct_sums().clamp(costs_.balance(n_))};
    for (const Region region : unrestricted) {
      if (std::isfinite(region.above)) corners.push_back(region.above);
      if (std::isfinite(region.upto - region.above)) {
        corners.push_back((region.above + region.upto) / 2);
      }
    }
    if (std::isfinite(problem_.earliest_pass())) corners.push_back(problem_.earliest_pass());
    const auto [first, last] = std::minmax_element(corners.begin(), corners.end());
    const Range affordable = costs_.affordable(n_, allowed);
    const double sd = group_sd();
    Range range{std::max(std::min(later.lo, *first) - steps.hi, affordable.lo),
                std::max(std::min(std::max(later.hi, *last) - steps.lo + sd, affordable.hi),
                         problem_.earliest_pass())};
    // A side whose own decision is not allowed may begin to go on at any distance.
    const Range likely = family_.likely_sums(costs_.spread, n_, costs_.negligible);
    const auto widen = [&](double& end, double direction, double limit) {
      for (double step = sd; direction * (limit - end) > 0; step *= 2) {
        if (range.lo < range.hi && advantage(end) > 0) return;
        end += direction * std::min(step, direction * (limit - end));
      }
    };
    if (!allowed.has(low)) widen(range.lo, -1, likely.lo);
    if (!allowed.has(high)) widen(range.hi, 1, std::min(likely.hi, problem_.max_time));
    // Where a bounded likelihood ratio rules a decision out, no corner shows where runs may go on.
    const bool guided =
        chain_ == nullptr || unrestricted.size() == std::ssize(problem_.decisions());
    if (!guided) range = {std::min(range.lo, likely.lo), std::max(range.hi, likely.hi)};
    if (chain_ != nullptr) range = with_long_tails(range, affordable);
    if (!(range.lo < range.hi)) return {};

    const double samples = chain_ == nullptr ? most_samples
                           : guided          ? most_chain_samples
                                             : most_unguided_samples;
    std::vector<Range> going = positive_stretches(
        [this](double sum) { return advantage(sum); }, range, corners,
        std::max(sd * scan_strides.clamp(1 / (steepness_ * sd)), range.width() / samples),
        tolerance());
    if (going.empty()) return going;
    // On a side where no decision is allowed, a stretch has no end.
    if (!allowed.has(low) && going.front().lo == range.lo) going.front().lo = -infinity;
    if (!allowed.has(high) && going.back().hi == range.hi) going.back().hi = problem_.max_time;
    return going;
  }

  const Lagrangian& costs_;
  const Problem& problem_;
  const ContinuousFamily& family_;
  const Chain* chain_;
  std::unique_ptr<CostToGo> going_on_;
  double least_gain_;
  double steepness_;
  std::vector<Regions> regions_;  // of the best test, by look
  double n_ = 0;
  double group_ = 0;  // up to the next look
  Look stops_;        // the cheapest decisions at n, or the past look
  double cut_ = 0;    // the first edge of those, and the same at the next look
  double later_cut_ = 0;
  Range drift_{};  // how far each end moved at the last step, beyond the cut's own move
};

}  // namespace

Induction induct_continuous(const Lagrangian& costs, std::size_t last) {
  return ContinuousInduction(costs).run(last);
}

}  // namespace kw
