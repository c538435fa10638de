// With futility that does not bind, α belongs to one stopping rule and β and the ASN to another, so
// no single backward induction gives the best plan. But a few looks have few limits, and they can
// be sought directly: minimise u, subject to ASN ≤ u and to the risks.
#include "design/normal/group_sequential.hpp"
#include "numeric/roots.hpp"
#include "numeric/sqp.hpp"

namespace kw {
namespace {

using Vector = Programme::Vector;

/// The search aims this far under the log of each risk.
constexpr double risk_margin = 1e-6;
constexpr double exact_tolerance = 2e-7;
/// Enough for sizes that will be rounded.
constexpr double rough_tolerance = 2e-6;
constexpr int most_steps = 250;
/// The weight of the ASN at the hypotheses, which decides between plans with one worst case.
constexpr double tie_weight = 1e-3;
/// A peak of the ASN is sought from this many points, out to this many times the distance from the
/// null hypothesis to the alternative.
constexpr int peak_grid = 8;
constexpr double peak_reach = 2.5;

/// A plan's ASN at any θ.
struct SampleNumber {
  std::vector<double> groups;
  std::vector<Survivors> reaching;

  double operator()(double theta) const {
    double total = 0;
    for (std::size_t k = 0; k < groups.size(); ++k) total += groups[k] * reaching[k].mass(theta);
    return total;
  }

  [[nodiscard]] double peak(Range range) const {
    const double stride = range.width() / peak_grid;
    double best = range.lo;
    double highest = 0;
    for (int i = 0; i <= peak_grid; ++i) {
      const double asn = (*this)(range.lo + i * stride);
      if (asn > highest) best = range.lo + i * stride;
      highest = std::max(highest, asn);
    }
    const Range near{range.clamp(best - stride), range.clamp(best + stride)};
    const auto depth = [&](double share) { return -(*this)(near.lo + share * near.width()); };
    return near.lo + minimise(depth, {0, 1}, 30).at * near.width();
  }
};

/// The unknowns are u as a share of the fixed size; then each limit as a z, counted outward from
/// the null hypothesis; and then the logs of the sizes that are free.
class BoundarySearch {
 public:
  BoundarySearch(const Problem& problem, const GroupSequential& design)
      : problem_(problem),
        design_(design),
        test_(design.test),
        fixed_(design.fixed_size()),
        count_(design.early.size() + 1),
        made_(problem.past.size()),
        spread_(problem.between()) {
    for (const Action side : {low, high}) {
      if (test_.rejects(side)) sides_.push_back(side);
    }
    if (!problem.theta) return;
    terms_ = problem.extra;
    terms_.push_back({*problem.theta, 1});
    for (const Term& term : terms_) {
      spread_ = {std::min(spread_.lo, term.theta), std::max(spread_.hi, term.theta)};
    }
  }

  std::optional<Plan> run() {
    const bool free = problem_.looks || !design_.timing.empty();
    const Vector start = free ? first_sizes() : listed_sizes();
    Vector x = triangular_test(start);
    const std::size_t limits = x.size();
    if (free) {
      for (std::size_t k = problem_.looks ? made_ : count_ - 1; k < count_; ++k) {
        x.push_back(std::log((start[k] - (problem_.looks && k > 0 ? start[k - 1] : 0)) / fixed_));
      }
      x = solve(x, rough_tolerance);
    }
    sizes_ = free ? rounded(sizes_of(x)) : start;
    x.resize(limits);
    if (sizes_.size() == count_) solve(x, exact_tolerance);
    return best_;
  }

 private:
  [[nodiscard]] Vector listed_sizes() const {
    Vector sizes = problem_.schedule.listed;
    sizes.push_back(problem_.schedule.cap);
    return sizes;
  }

  [[nodiscard]] Vector first_sizes() const {
    const double done = made_ == 0 ? 0 : problem_.past.back().n;
    const double usual = fixed_ * (1 + 0.17 * std::log(static_cast<double>(count_)));
    const double last = std::min(
        std::max({usual, done + fixed_ / 4, 1.1 * problem_.schedule.first}), problem_.schedule.cap);
    Vector sizes(count_);
    for (std::size_t k = 0; k < count_; ++k) {
      const double share =
          problem_.looks ? static_cast<double>(k + 1 - made_) / static_cast<double>(count_ - made_)
                         : design_.timing[k];
      sizes[k] = k < made_ ? problem_.past[k].n : done + share * (last - done);
    }
    return sizes;
  }

  [[nodiscard]] Vector sizes_of(const Vector& x) const {
    if (!sizes_.empty()) return sizes_;
    Vector sizes(count_);
    for (std::size_t k = 0; k < count_; ++k) {
      sizes[k] = k < made_        ? problem_.past[k].n
                 : problem_.looks ? (k == 0 ? 0 : sizes[k - 1]) +
                                        fixed_ * (1e-3 + std::exp(x[x.size() - count_ + k]))
                                  : design_.timing[k] * fixed_ * std::exp(x.back());
    }
    return sizes;
  }

  /// Sizes that the schedule allows; none if there is no room for them under its cap.
  [[nodiscard]] Vector rounded(Vector sizes) const {
    const Schedule& schedule = problem_.schedule;
    if (!problem_.looks) {
      sizes = design_.sizes(std::min(sizes.back(), schedule.cap));
      sizes.back() = std::min(sizes.back(), schedule.cap);
    } else {
      const double most = schedule.look_from(infinity);
      double index = static_cast<double>(made_) - 1;
      for (std::size_t k = made_; k < count_; ++k) {
        const double wanted =
            schedule.look_from(sizes[k] - (k + 1 < count_ ? schedule.group / 2 : 0));
        index = std::max(index + 1, std::min(wanted, most - static_cast<double>(count_ - 1 - k)));
        sizes[k] = schedule.n(index);
      }
    }
    if (std::adjacent_find(sizes.begin(), sizes.end(), std::greater_equal{}) != sizes.end())
      return {};
    return sizes;
  }

  [[nodiscard]] bool allows(std::size_t look, Action action) const {
    return look + 1 == count_ ? action != test_.null : design_.early[look].has(action);
  }

  /// The start: for each side, two straight lines in the sum that meet at the last look.
  [[nodiscard]] Vector triangular_test(const Vector& sizes) const {
    Vector x{1};
    const double alpha = design_.side_alpha();
    for (std::size_t k = made_; k < count_; ++k) {
      const double t = sizes[k] / sizes.back();
      for (const Action side : sides_) {
        const double beta = design_.limits[side];
        const double drift = std::max(normal_deviate(alpha) + normal_deviate(beta), 1.0);
        const double centre = (normal_deviate(alpha) + 0.2) * std::sqrt(t);
        const double opening = 1.1 * (1 - t) / (std::sqrt(t) * drift);
        if (allows(k, test_.null)) {
          const double z = centre + opening * std::log(beta);
          x.push_back(test_.null == middle ? std::max(z, 0.1) : z);
        }
        if (allows(k, side)) x.push_back(centre - opening * std::log(alpha));
      }
    }
    return x;
  }

  [[nodiscard]] std::vector<Look> looks_of(const Vector& x) const {
    const Vector sizes = sizes_of(x);
    std::vector<Look> looks = problem_.past;
    std::size_t next = 1;
    for (std::size_t k = made_; k < count_; ++k) {
      const double n = sizes[k];
      Range accepted{-infinity, infinity};
      Range going = accepted;
      for (const Action side : sides_) {
        const auto read = [&](Range& range) {
          const double distance = x[next++] * std::sqrt(n);
          (side == low ? range.lo : range.hi) =
              n * test_.null_theta() + (side == low ? -distance : distance);
        };
        if (allows(k, test_.null)) read(accepted);
        if (allows(k, side)) read(going);
      }
      Look look(n, continuing);
      if (k + 1 == count_ || allows(k, test_.null))
        look.paint({accepted.lo, accepted.hi, test_.null});
      look.paint({-infinity, going.lo, low});
      look.paint({going.hi, infinity, high});
      looks.push_back(look);
    }
    return looks;
  }

  /// The objective; for the worst case, the peak of the ASN toward each alternative. A peak's θ may
  /// be held for a derivative, by the envelope theorem.
  Vector costs(const SampleNumber& asn, bool nearby) {
    if (problem_.theta) {
      double total = 0;
      for (const Term& term : terms_) total += term.weight * asn(term.theta);
      return {total / problem_.total_weight()};
    }
    const double null = test_.null_theta();
    Vector found;
    for (const Action side : sides_) {
      const double distance = problem_.theta_for(side) - null;
      const double far = null + peak_reach * distance;
      const double near = test_.null == middle ? null : null - (peak_reach - 1) * distance;
      if (!nearby) peaks_[side] = asn.peak({std::min(near, far), std::max(near, far)});
      found.push_back(asn(peaks_[side]) + tie_weight * (asn(null) + asn(null + distance)));
    }
    return found;
  }

  Vector constraints(const Vector& x, bool nearby) {
    const std::vector<Look> looks = looks_of(x);
    ErrorSpending spending(test_, spread_);
    SampleNumber asn;
    for (std::size_t k = 0; k < count_; ++k) {
      asn.groups.push_back((looks[k].n - (k == 0 ? 0 : looks[k - 1].n)) / fixed_);
      asn.reaching.push_back(spending.take(looks[k]));
    }
    Vector values = costs(asn, nearby);
    const double cost = *std::max_element(values.begin(), values.end());
    for (double& value : values) value -= x[0];

    bool keeps = true;
    for (const Action right : problem_.decisions()) {
      const double error = std::max(spending.errors()[right], 1e-300);
      values.push_back(std::log(error / design_.limits[right]) + risk_margin);
      keeps = keeps && values.back() < risk_margin / 2;
    }
    if (sizes_.empty()) {
      const Schedule& schedule = problem_.schedule;
      if (schedule.capped()) values.push_back(std::log(looks.back().n / schedule.cap));
      if (problem_.looks) values.push_back((schedule.first - looks[made_].n) / fixed_);
    } else if (keeps && !nearby && cost < least_cost_) {
      least_cost_ = cost;
      best_ = Plan{test_.hypotheses, looks};
    }
    return values;
  }

  Vector solve(const Vector& start, double tolerance) {
    const auto values = [&](const Vector& x, bool nearby) { return constraints(x, nearby); };
    return minimise_sqp({values, tolerance, most_steps}, start);
  }

  const Problem& problem_;
  const GroupSequential& design_;
  const NormalTest& test_;
  double fixed_;
  std::size_t count_;
  std::size_t made_;
  Range spread_;
  std::vector<Action> sides_;
  std::vector<Term> terms_;
  /// Empty while the sizes are free.
  Vector sizes_;
  std::array<double, 2> peaks_{};
  std::optional<Plan> best_;
  double least_cost_ = infinity;
};

}  // namespace

std::optional<Plan> search_boundaries(const Problem& problem, const GroupSequential& design) {
  return BoundarySearch(problem, design).run();
}

}  // namespace kw
