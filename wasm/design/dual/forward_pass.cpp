#include "design/dual/forward_pass.hpp"

namespace kw {
namespace {

/// The work at a look beside its convolution: in all, and for each θ at which it takes a sum.
constexpr double work_of_a_look = 300;
constexpr double work_of_a_sum = 40;

void list_edges(const Policy& policy, std::size_t look, const Row& arrived,
                std::vector<EdgeCell>& edges) {
  const auto bands = policy[look];
  for (std::size_t b = 0; b + 1 < bands.size(); ++b) {
    for (const std::size_t side : {0, 1}) {
      const Count sum = bands[b].upto + static_cast<Count>(side);
      if (sum < arrived.cells().lo || sum > arrived.cells().hi || arrived[sum] == 0) continue;
      edges.push_back({static_cast<std::uint32_t>(look), bands[b + side].value,
                       bands[b + 1 - side].value, side == 1, sum, arrived[sum]});
    }
  }
}

}  // namespace

void measure(Lattice& lattice, Measured& measured, std::vector<EdgeCell>* edges) {
  const auto& costs = lattice.costs();
  measured.costs.assign(costs.size(), lattice.n(0) * lattice.problem.total_weight());
  measured.errors = {};
  std::array<Row, 2> rows;
  Row* row = rows.data();
  Row* before = &rows[1];
  before->set(0, 1);
  for (std::size_t look = 0; look < lattice.looks(); ++look) {
    const auto chance = [&](std::size_t table, Cells cells) {
      return sum_of_products(static_cast<int>(cells.size()), row->at(cells.lo),
                             lattice.ratios(table, look, cells));
    };
    Kernel& kernel = lattice.kernel(look);
    const Cells inside = lattice.inside(measured.policy, look);
    const Cells arriving = kernel.reach(before->cells())
                               .within(lattice.likely(look))
                               .within({inside.lo - 1, inside.hi + 1});
    kernel.push(*before, arriving, *row);
    if (edges != nullptr) list_edges(measured.policy, look, *row, *edges);
    measured.reached = look + 1;
    measured.free_errors = measured.errors;

    lattice.each_tail(measured.policy, look, before->cells(),
                      [&](Action right, Stretch tail, const double* ratios) {
                        measured.errors[right] += sum_of_products(
                            tail.size(), before->at(tail.cells.lo), ratios, tail.chances);
                      });
    Cells going{no_end, -no_end};
    measured.policy.each(look, arriving.within(inside), [&](Cells part, Action action) {
      if (action == continuing) {
        going = {std::min(going.lo, part.lo), part.hi};
        return;
      }
      for (const Action right : lattice.problem.decisions()) {
        if (right != action) measured.errors[right] += chance(right, part);
      }
      std::fill_n(row->at(part.lo), part.size(), 0.0);
    });
    const auto width = static_cast<double>(arriving.size());
    const auto taps =
        static_cast<double>(std::min(lattice.window(look).size(), Count{before->size()}));
    const auto sums = static_cast<double>(costs.size() + 2);
    lattice.budget.spend(work_of_a_look + width * taps + sums * (work_of_a_sum + width));
    if (going.empty()) break;

    row->keep(going);
    for (std::size_t j = 0; j < costs.size(); ++j) {
      for (const auto [table, weight] : costs[j]) {
        measured.costs[j] += weight * lattice.group(look + 1) * chance(table, going);
      }
    }
    std::swap(row, before);
  }
  if (!lattice.truncated() || measured.reached < lattice.looks()) {
    measured.free_errors = measured.errors;
  }
}

}  // namespace kw
