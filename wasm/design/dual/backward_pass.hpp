#pragma once

#include <array>

#include "design/dual/lattice.hpp"

namespace kw {

/// How the last look of a truncated lattice is charged. If its decisions are free of error, a least
/// Lagrangian bounds the tests that go on past it too.
enum class Ending : bool { charged, free };

/// Carries the expected charge of a policy back from look to look. Every value is divided by the
/// chance of its cell under the lattice's base.
class BackwardPass {
 public:
  BackwardPass(Lattice& lattice, const Duals& duals, Ending ending);

  /// The charge for going on from these cells, to the look `coming`. The policy must be known
  /// there, and `keep` must have been called for that look unless it is the last.
  const Row& go_on(const Policy& policy, std::size_t coming, Cells cells);
  /// Keeps the row last computed, as the values of the cells that go on.
  void keep() { std::swap(row_, kept_); }

  /// out[j] += the charge for this decision at cells.lo + j.
  void add_decision(std::size_t look, Action decision, Cells cells, double* out);

 private:
  void spread_out(const Policy& policy, std::size_t look, Cells cells);

  Lattice& lattice_;
  PerDecision lambda_;
  std::vector<Lattice::Share> sampling_;
  bool free_end_;
  Row values_;
  std::array<Row, 2> rows_;
  Row* row_ = rows_.data();
  Row* kept_ = &rows_[1];
};

}  // namespace kw
