#include "design/search/moves.hpp"

#include <array>

#include "model/kernel.hpp"

namespace kw {
namespace {

/// What a run is charged: for each observation, and for each decision.
struct Charges {
  double observation = 0;
  double low = 0;
  double high = 0;
};

/// One forward and one backward pass under a θ.
class Sweep {
 public:
  Sweep(const Plan& plan, double theta, double negligible)
      : plan_(plan), family_(counts(*plan.family)), theta_(theta), negligible_(negligible) {}

  /// Adds the effect of each move on the expected charge to its `figure`.
  void add_effects(Charges charges, double Move::*figure, std::vector<Move>& moves) {
    const std::vector<double> arriving = arrivals();
    const std::size_t last = plan_.looks.size() - 1;
    next_->keep({0, -1});
    for (std::size_t i = last + 1; i-- > 0;) {
      const Look& look = plan_.looks[i];
      const std::array<Count, 4> cells = edge_cells(look);
      std::array<double, 4> change{};
      if (i < last) {
        continue_from(i, {cells[0], cells[3]}, charges);
        const Row& go = *row_;
        change = {go[cells[0]] - charges.low, charges.low - go[cells[1]],
                  charges.high - go[cells[2]], go[cells[3]] - charges.high};
        row_->keep(look.cells());
        std::swap(row_, next_);
      }
      if (look.closed(1)) {  // the two inner moves swap a cell's decision
        change[1] = charges.low - charges.high;
        change[2] = -change[1];
      }
      for (std::size_t k = 0; k < 4; ++k)
        moves[4 * i + k].*figure += arriving[4 * i + k] * change[k];
    }
  }

 private:
  static std::array<Count, 4> edge_cells(const Look& look) {
    const Cells going = look.cells();
    return {going.lo - 1, going.lo, going.hi, going.hi + 1};
  }

  Kernel& kernel(std::size_t look) {
    const double size = plan_.group(look);
    if (!kernel_ || size != size_) {
      size_ = size;
      kernel_.emplace(family_, theta_, size,
                      count_window(family_, {theta_, theta_}, size, negligible_));
    }
    return *kernel_;
  }

  std::vector<double> arrivals() {
    std::vector<double> arriving;
    arriving.reserve(4 * plan_.looks.size());
    next_->set(0, 1);
    for (std::size_t i = 0; i < plan_.looks.size(); ++i) {
      const std::array<Count, 4> cells = edge_cells(plan_.looks[i]);
      kernel(i).push(*next_, {cells[0], cells[3]}, *row_);
      for (const Count cell : cells) arriving.push_back((*row_)[cell] > 1e-200 ? (*row_)[cell] : 0);
      row_->keep(plan_.looks[i].cells());
      std::swap(row_, next_);
    }
    return arriving;
  }

  /// The expected charge of going on from each cell.
  void continue_from(std::size_t look, Cells cells, Charges charges) {
    Kernel& step = kernel(look + 1);
    step.pull(*next_, cells, charges.observation * size_, *row_);
    const auto add = [&](double limit, bool lower, double sign) {
      const Stretch tail =
          lower ? step.at_most(cells, to_count(limit)) : step.at_least(cells, to_count(limit));
      if (!tail.cells.empty())
        add_products(row_->at(tail.cells.lo), tail.size(), sign, tail.chances);
    };
    if (charges.low != 0) plan_.looks[look + 1].low_decision(1, add);
    if (charges.high != 0) plan_.looks[look + 1].high_decision(1, add);
  }

  const Plan& plan_;
  const CountFamily& family_;
  double theta_;
  double negligible_;
  double size_ = 0;
  std::optional<Kernel> kernel_;
  std::array<Row, 2> rows_;
  Row* row_ = rows_.data();
  Row* next_ = &rows_[1];
};

}  // namespace

std::vector<Move> boundary_moves(const Plan& plan, const std::vector<Term>& terms,
                                 double negligible) {
  std::vector<Move> moves;
  moves.reserve(4 * plan.looks.size());
  for (std::size_t i = 0; i < 4 * plan.looks.size(); ++i) {
    moves.push_back({i / 4, static_cast<Move::Kind>(i % 4)});
  }
  Sweep(plan, plan.theta0, negligible).add_effects({.high = 1}, &Move::alpha, moves);
  Sweep(plan, plan.theta1, negligible).add_effects({.low = 1}, &Move::beta, moves);
  for (const auto [theta, weight] : terms) {
    Sweep(plan, theta, 1e-14).add_effects({.observation = weight}, &Move::cost, moves);
  }
  std::erase_if(moves, [&](const Move& move) {
    return plan.looks[move.look].has_cut() || (move.cost == 0 && move.alpha == 0 && move.beta == 0);
  });
  return moves;
}

void apply(const Move& move, Plan& plan) {
  Look& look = plan.looks[move.look];
  if (move.kind == Move::lower_low) --look.low;
  if (move.kind == Move::raise_high) ++look.high;
  if (move.kind == Move::raise_low) look.high = std::max(look.high, ++look.low + 1);
  if (move.kind == Move::lower_high) look.low = std::min(look.low, --look.high - 1);
}

}  // namespace kw
