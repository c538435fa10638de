#include "design/counts/branch_and_bound.hpp"

#include "design/counts/refine.hpp"

namespace kw {
namespace {

/// Objectives this close, relatively, are equal: a worst case is known no better.
constexpr double resolution = 5e-6;

/// A node's bound need not be exact. It only orders the search, unless it rules the node out.
constexpr Goal rough{.tolerance = 1e-6, .gap_share = 0.05, .first_step = 1.3};
constexpr Goal exact{.tolerance = 1e-7, .first_step = 1.3};

/// A node hands this many policies to its children.
constexpr std::size_t inherited = 8;

/// Refinement gets this much work for each unit that goes into nodes. With few looks the nodes find
/// the best plan sooner by themselves.
constexpr double refinement_share = 0.5;

}  // namespace

BranchAndBound::BranchAndBound(PolicySearch& policies, const Relaxation& root, double known_bound)
    : policies_(policies),
      root_multipliers_(root.duals),
      root_bound_(root.bound),
      known_bound_(known_bound) {
  open_.push({std::make_shared<Relaxation>(root), nullptr, nodes_++});
}

double BranchAndBound::enough() const {
  const bool found = policies_.search.best().has_value();
  return policies_.to_beat() * (found ? 1 - resolution : 1);
}

double BranchAndBound::bound() const {
  const double least = std::min(unresolved_, open_.empty() ? infinity : open_.top().parent->bound);
  return std::min(std::max(least, known_bound_), enough());
}

bool BranchAndBound::complete() const { return bound() >= enough(); }

void BranchAndBound::run(double tolerance, double until) {
  const Search& search = policies_.search;
  while (!open_.empty() && search.budget.spent() < until) {
    const double least = std::max(open_.top().parent->bound, known_bound_);
    if (least >= enough() || (search.best() && search.to_beat() / (1 + tolerance) <= least)) return;
    const Node node = open_.top();
    open_.pop();
    solve(node);
  }
}

void BranchAndBound::solve(const Node& node) {
  Budget& budget = policies_.search.budget;
  const double before = budget.spent();
  Lattice& lattice = policies_.lattice;
  Mask mask = lattice.mask();
  for (const Path* step = node.path.get(); step != nullptr; step = step->before.get()) {
    if (!restrict(lattice, mask, step->last)) return;
  }
  Relaxation relaxation = *node.parent;
  std::erase_if(relaxation.members,
                [&](const auto& member) { return !keeps_to(lattice, *member.measured, mask); });
  Goal goal = rough;
  goal.enough = enough();
  raise_bound(policies_, mask, relaxation, goal);
  policies_.settle();
  work_on_nodes_ += budget.spent() - before;
  if (relaxation.bound >= enough()) return;

  if (lattice.looks() > few_looks && work_on_refinement_ < refinement_share * work_on_nodes_) {
    const double start = budget.spent();
    refine(policies_, relaxation.members.front().measured->policy,
           {root_multipliers_, root_bound_, resolution, start + 2 * work_on_nodes_});
    work_on_refinement_ += budget.spent() - start;
  }
  const double parting = budget.spent();
  part(std::move(relaxation), node.path, mask);
  work_on_nodes_ += budget.spent() - parting;
}

void BranchAndBound::part(Relaxation relaxation, const std::shared_ptr<const Path>& path,
                          const Mask& mask) {
  Lattice& lattice = policies_.lattice;
  std::vector<Restriction> branches = part_mixture(lattice, relaxation);
  // A single policy may only be the best of those met so far, or at the θ tried so far.
  for (bool again = true; branches.empty() && again;) {
    const std::size_t costs = lattice.costs().size();
    Goal goal = exact;
    goal.enough = enough();
    raise_bound(policies_, mask, relaxation, goal);
    policies_.settle();
    if (relaxation.bound >= enough()) return;
    branches = part_mixture(lattice, relaxation);
    if (branches.empty()) {
      branches = part_shape(lattice, *relaxation.members.front().measured, relaxation.duals.lambda);
    }
    again = lattice.costs().size() > costs;
  }
  if (branches.empty()) {
    unresolved_ = std::min(unresolved_, relaxation.bound);
    return;
  }
  if (relaxation.members.size() > inherited) relaxation.members.resize(inherited);
  const auto parent = std::make_shared<const Relaxation>(std::move(relaxation));
  for (const Restriction& branch : branches) {
    open_.push({parent, std::make_shared<const Path>(Path{path, branch}), nodes_++});
  }
}

}  // namespace kw
