#include "design/dual/masked_induction.hpp"

namespace kw {
namespace {

/// Going on must save this share of a decision's charge, which is more than rounding can.
constexpr double least_saving = 2e-13;

constexpr double work_to_choose = 10;

class MaskedInduction {
 public:
  MaskedInduction(Lattice& lattice, const Duals& duals, const Mask& mask, Ending ending)
      : lattice_(lattice),
        mask_(mask),
        lambda_(duals.lambda),
        pass_(lattice, duals, ending),
        policy_(lattice.looks(), continuing) {}

  Optimum run() {
    for (std::size_t look = lattice_.looks(); look-- > 0;) {
      const Cells likely = lattice_.likely(look);
      Cells cells = in_doubt(look);
      for (Count margin = 2;; margin *= 4) {
        cells = {std::clamp(cells.lo, likely.lo, likely.hi),
                 std::clamp(cells.hi, likely.lo, likely.hi)};
        choose(look, cells);
        const bool low_end = cells.lo == likely.lo || settled(look, cells.lo, low);
        const bool high_end = cells.hi == likely.hi || settled(look, cells.hi, high);
        if (low_end && high_end) break;
        cells = {cells.lo - (low_end ? 0 : margin), cells.hi + (high_end ? 0 : margin)};
      }
      pass_.keep();
    }
    const double minimum = pass_.go_on(policy_, 0, {0, 0})[0];
    return {std::move(policy_), minimum};
  }

 private:
  /// Going on cannot pay where it surely ends in one decision at the next look. So only the sums
  /// within one group of that look's edges are in doubt, and those that the mask keeps from their
  /// natural decision.
  [[nodiscard]] Cells in_doubt(std::size_t look) const {
    Cells cells{no_end, -no_end};
    if (look + 1 < lattice_.looks()) {
      const auto next = policy_[look + 1];
      const Cells window = lattice_.window(look + 1);
      if (next.size() > 1) {
        cells = {next.front().upto - window.hi, next[next.size() - 2].upto + 1 - window.lo};
      }
      if (next.front().value == continuing) cells.lo = -no_end;
      if (next.back().value == continuing) cells.hi = no_end;
    }
    if (cells.empty()) cells = {lattice_.centre(look), lattice_.centre(look) + 1};
    mask_.each(look, all_cells, [&](Cells part, Actions allowed) {
      if (!allowed.has(low)) cells.lo = std::min(cells.lo, part.lo - 1);
      if (!allowed.has(high)) cells.hi = std::max(cells.hi, part.hi + 1);
    });
    return cells;
  }

  /// λ × the likelihood ratio, for each hypothesis, along a row.
  struct WeightedRatios {
    PerDecision lambda;
    std::array<const double*, 3> ratios;

    /// Each decision is charged the stakes of the hypotheses that it wrongs.
    [[nodiscard]] PerDecision charges(Count j) const {
      const double lowest = lambda[low] * ratios[low][j];
      const double highest = lambda[high] * ratios[high][j];
      const double between = lambda[middle] * ratios[middle][j];
      return {highest + between, lowest + between, lowest + highest};
    }
  };

  WeightedRatios weighted(std::size_t look, Cells cells) {
    WeightedRatios row{lambda_, {}};
    for (const Action right : lattice_.problem.decisions()) {
      row.ratios[right] = lattice_.ratios(right, look, cells);
    }
    if (!lattice_.problem.theta_middle) row.ratios[middle] = row.ratios[low];
    return row;
  }

  /// Whether this end of the row takes its natural decision, as every sum beyond it then does.
  bool settled(std::size_t look, Count sum, Action natural) {
    const PerDecision charges = weighted(look, {sum, sum}).charges(0);
    return policy_.at(look, sum) == natural &&
           charges[natural] <= *std::min_element(charges.begin(), charges.end());
  }

  void choose(std::size_t look, Cells cells) {
    const bool last = look + 1 == lattice_.looks();
    const double* going = last ? nullptr : pass_.go_on(policy_, look + 1, cells).at(cells.lo);
    const WeightedRatios row = weighted(look, cells);
    const Count centre = lattice_.centre(look);
    policy_.begin(look);
    Action current = continuing;
    mask_.each(look, cells, [&](Cells part, Actions allowed) {
      const auto barrier = [&](Action action) { return allowed.has(action) ? 0 : infinity; };
      const PerDecision barriers{barrier(low), barrier(high), barrier(middle)};
      for (Count s = part.lo; s <= part.hi; ++s) {
        PerDecision charges = row.charges(s - cells.lo);
        for (std::size_t k = 0; k < charges.size(); ++k) charges[k] += barriers[k];
        // Both are equal where no hypothesis allows the sum, as can happen in a lot.
        const bool lower =
            charges[low] < charges[high] || (charges[low] == charges[high] && s < centre);
        Action best = lower ? low : high;
        if (charges[middle] < charges[best]) best = middle;
        if (allowed.has(continuing) && going[s - cells.lo] < charges[best] * (1 - least_saving))
          best = continuing;
        if (best != current && s > cells.lo) policy_.extend(s - 1, current);
        current = best;
      }
    });
    policy_.extend(no_end, current);
    lattice_.budget.spend(work_to_choose * static_cast<double>(cells.size()));
  }

  Lattice& lattice_;
  const Mask& mask_;
  PerDecision lambda_;
  BackwardPass pass_;
  Policy policy_;
};

}  // namespace

Optimum induct_masked(Lattice& lattice, const Duals& duals, const Mask& mask, Ending ending) {
  return MaskedInduction(lattice, duals, mask, ending).run();
}

}  // namespace kw
