#include "model/two_proportions/enumeration.hpp"

#include <numeric>
#include <vector>

#include "model/two_proportions/score.hpp"
#include "numeric/simd.hpp"

namespace kw {
namespace {

/// Counts in one arm that are less likely than this are left out.
constexpr double negligible = 1e-17;

/// The binomial chances of the counts from `first` on that are not negligible.
struct Binomials {
  int first = 0;
  std::vector<double> chances{1};

  void add_trials(int trials, double rate) {
    for (int trial = 0; trial < trials; ++trial) {
      chances.push_back(0);
      for (std::size_t k = chances.size() - 1; k > 0; --k) {
        chances[k] = (1 - rate) * chances[k] + rate * chances[k - 1];
      }
      chances[0] *= 1 - rate;
      if (chances.back() < negligible) chances.pop_back();
      if (chances.front() >= negligible) continue;
      chances.erase(chances.begin());
      ++first;
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(chances.size()); }
};

/// The chance of going on with each pair of likely counts: a row for each in A, a column for each
/// in B.
struct Grid {
  Binomials a;
  Binomials b;
  std::vector<double> cells{1};

  double* row(int index) { return cells.data() + static_cast<std::ptrdiff_t>(index) * b.size(); }

  /// Convolves one axis with the counts of further subjects in that arm.
  void enrol(bool in_a, int subjects, double rate) {
    Binomials step;
    step.add_trials(subjects, rate);
    Grid next{a, b, {}};
    (in_a ? next.a : next.b).add_trials(subjects, rate);
    next.cells.resize(next.a.chances.size() * next.b.chances.size());
    for (int k = 0; k < step.size(); ++k) {
      const int down = a.first - next.a.first + (in_a ? step.first + k : 0);
      const int across = b.first - next.b.first + (in_a ? 0 : step.first + k);
      const int from = std::max(0, -across);
      const int count = std::min(b.size(), next.b.size() - across) - from;
      if (count <= 0) continue;
      for (int i = std::max(0, -down); i < std::min(a.size(), next.a.size() - down); ++i) {
        add_products(next.row(i + down) + from + across, count, step.chances[k], row(i) + from);
      }
    }
    *this = std::move(next);
  }
};

}  // namespace

PerDecision enumerate_decisions(std::span<const CountedLook> looks, double null, double rate_a,
                                double rate_b) {
  PerDecision decided{};
  Grid grid;
  double size_a = 0;
  double size_b = 0;
  for (const auto& [look, in_a] : looks) {
    grid.enrol(true, static_cast<int>(in_a - size_a), rate_a);
    grid.enrol(false, static_cast<int>(look.n - in_a - size_b), rate_b);
    size_a = in_a;
    size_b = look.n - in_a;
    // The score rises with B's count and falls with A's, so each edge moves right from row to row.
    std::array<int, Look::most_regions> ends{};
    for (int i = 0; i < grid.a.size(); ++i) {
      const auto score = [&](int j) {
        return TwoRates{(grid.a.first + i) / size_a, (grid.b.first + j) / size_b, size_a, size_b}
            .score(null);
      };
      for (int r = 0; r < look.size(); ++r) {
        const int start = r == 0 ? 0 : ends[r - 1];
        int& end = ends[r];
        end = r + 1 == look.size() ? grid.b.size() : std::max(end, start);
        while (end < grid.b.size() && score(end) <= look[r].upto) ++end;
        if (look[r].action == continuing) continue;
        decided[look[r].action] += std::accumulate(grid.row(i) + start, grid.row(i) + end, 0.0);
        std::fill(grid.row(i) + start, grid.row(i) + end, 0.0);
      }
    }
  }
  return decided;
}

}  // namespace kw
