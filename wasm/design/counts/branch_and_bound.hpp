#pragma once

#include <queue>

#include "design/counts/branching.hpp"

namespace kw {

/// Finds the best plan on a lattice, and proves how near the best it is.
///
/// A node is a mask, and its bound is that of the best randomised test under the mask. The open
/// node with the least bound is parted in two at the cell where that test's policies disagree most.
/// Every policy met is a candidate, and some are refined. The search can pause, and go on later.
class BranchAndBound {
 public:
  /// `root` is the relaxation under the lattice's own mask. No plan is under `known_bound`.
  BranchAndBound(PolicySearch& policies, const Relaxation& root, double known_bound = 0);

  /// Goes on until the plan to beat is within a relative `tolerance` of the bound, or no node is
  /// left, or the budget has spent `until`. An infinite tolerance waits for any plan at all.
  void run(double tolerance, double until);

  /// No candidate plan has a smaller objective.
  [[nodiscard]] double bound() const;
  /// Whether it is proved that no plan beats the one to beat.
  [[nodiscard]] bool complete() const;

 private:
  struct Path {
    std::shared_ptr<const Path> before;
    Restriction last;
  };

  /// It starts from its parent's relaxation.
  struct Node {
    std::shared_ptr<const Relaxation> parent;
    std::shared_ptr<const Path> path;
    std::size_t order;

    /// The newest goes first among equals, so that the search dives.
    bool operator<(const Node& other) const {
      return std::pair(-parent->bound, order) < std::pair(-other.parent->bound, other.order);
    }
  };

  void solve(const Node& node);
  void part(Relaxation relaxation, const std::shared_ptr<const Path>& path, const Mask& mask);
  [[nodiscard]] double enough() const;

  PolicySearch& policies_;
  Duals root_multipliers_;
  double root_bound_;
  double known_bound_;
  std::priority_queue<Node> open_;
  std::size_t nodes_ = 0;
  /// The least bound of a node that could be neither parted nor ruled out.
  double unresolved_ = infinity;
  double work_on_nodes_ = 0;
  double work_on_refinement_ = 0;
};

}  // namespace kw
