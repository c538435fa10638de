#include "design/dual/backward_pass.hpp"

namespace kw {
namespace {

/// The work at a look beside its convolution: in all, and for each cell.
constexpr double work_of_a_look = 500;
constexpr double work_of_a_cell = 8;

}  // namespace

BackwardPass::BackwardPass(Lattice& lattice, const Duals& duals, Ending ending)
    : lattice_(lattice),
      lambda_(duals.lambda),
      free_end_(ending == Ending::free && lattice.truncated()) {
  for (std::size_t j = 0; j < duals.weights.size(); ++j) {
    if (duals.weights[j] == 0) continue;
    for (const auto [table, weight] : lattice.costs()[j]) {
      sampling_.push_back({table, weight * duals.weights[j]});
    }
  }
}

void BackwardPass::add_decision(std::size_t look, Action decision, Cells cells, double* out) {
  for (const Action right : lattice_.problem.decisions()) {
    if (right == decision || lambda_[right] == 0) continue;
    add_products(out, static_cast<int>(cells.size()), lambda_[right],
                 lattice_.ratios(right, look, cells));
  }
}

/// The value of each of these cells, whatever the policy does there.
void BackwardPass::spread_out(const Policy& policy, std::size_t look, Cells cells) {
  values_.fill(cells, 0);
  const auto decide = [&](Cells part, Action decision) {
    if (!part.empty()) add_decision(look, decision, part, values_.at(part.lo));
  };
  policy.each(look, cells, [&](Cells part, Action action) {
    if (action != continuing) return decide(part, action);
    const Cells known = part.within(kept_->cells());
    if (!known.empty()) std::copy_n(kept_->at(known.lo), known.size(), values_.at(known.lo));
    // Sums too unlikely to have been followed are charged as if they stopped.
    decide(part.within({-no_end, kept_->cells().lo - 1}), low);
    decide(part.within({kept_->cells().hi + 1, no_end}), high);
  });
}

const Row& BackwardPass::go_on(const Policy& policy, std::size_t coming, Cells cells) {
  Kernel& kernel = lattice_.kernel(coming);
  const bool free = free_end_ && coming + 1 == lattice_.looks();
  const Cells arriving = kernel.reach(cells).within(lattice_.possible(coming));
  spread_out(policy, coming,
             free ? Cells{0, -1} : arriving.within(lattice_.inside(policy, coming)));
  kernel.pull(values_, cells, 0, *row_);
  if (!free) {
    lattice_.each_tail(
        policy, coming, cells, [&](Action right, Stretch tail, const double* ratios) {
          add_products(row_->at(tail.cells.lo), tail.size(), lambda_[right], ratios, tail.chances);
        });
  }
  const double group = lattice_.group(coming);
  for (const auto [table, weight] : sampling_) {
    if (coming == 0) {
      (*row_)[0] += group * weight;
    } else if (!cells.empty()) {
      add_products(row_->at(cells.lo), row_->size(), group * weight,
                   lattice_.ratios(table, coming - 1, cells));
    }
  }
  const auto taps = static_cast<double>(lattice_.window(coming).size());
  const double sources = values_.size();
  const double targets = row_->size();
  lattice_.budget.spend(work_of_a_look + work_of_a_cell * (sources + targets) +
                        std::min(sources, targets) * std::min(taps, std::max(sources, targets)));
  return *row_;
}

}  // namespace kw
