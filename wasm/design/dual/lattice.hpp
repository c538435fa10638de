#pragma once

#include <map>

#include "design/budget.hpp"
#include "design/dual/policy.hpp"
#include "design/dual/ratio_table.hpp"
#include "design/problem.hpp"
#include "design/size.hpp"
#include "model/kernel.hpp"

namespace kw {

/// Multipliers on a lattice: a weight for each of its costs, and a multiplier for each error.
struct Duals {
  std::vector<double> weights;
  PerDecision lambda{};
};

/// The cells (look, sum) of a problem on counts, and the tables that passes over them share.
///
/// Every pass runs under independent observations at one base θ. Any other θ, and any lot, enters
/// only through its likelihood ratio at each cell, so one induction serves every process.
class Lattice {
 public:
  /// weight × the ASN under one of the lattice's thetas.
  struct Share {
    std::size_t table;
    double weight;
  };

  /// Takes the first `looks` of the schedule. Chances below `negligible` may be dropped. A given θ
  /// with its extra terms is the only cost; for the worst case, `add_cost` builds a grid of θ.
  Lattice(const Problem& problem, std::size_t looks, double negligible, Budget& budget);

  [[nodiscard]] std::size_t looks() const { return steps_.size(); }
  [[nodiscard]] double n(std::size_t look) const { return steps_[look].n; }
  /// The observations that lead to this look, their distribution, and the sums that they may add.
  [[nodiscard]] double group(std::size_t look) const { return n(look) - (look ? n(look - 1) : 0); }
  Kernel& kernel(std::size_t look) { return steps_[look].kernels->back(); }
  [[nodiscard]] Cells window(std::size_t look) const {
    return steps_[look].kernels->back().reach({0, 0});
  }
  /// The sums that matter under some θ, and those that can occur at all.
  [[nodiscard]] Cells likely(std::size_t look) const { return steps_[look].likely; }
  [[nodiscard]] Cells possible(std::size_t look) const { return {0, to_count(n(look) * most_)}; }
  /// A sum about midway between the hypotheses.
  [[nodiscard]] Count centre(std::size_t look) const { return to_count(n(look) * base_mean_); }
  /// Whether the schedule goes on past the last look here.
  [[nodiscard]] bool truncated() const { return n(looks() - 1) < problem.schedule.cap; }
  /// What the problem itself allows.
  [[nodiscard]] const Mask& mask() const { return mask_; }

  /// The likelihood ratios of a θ at cells.lo and onward. A decision's table is that of the
  /// hypothesis which makes it right.
  const double* ratios(std::size_t table, std::size_t look, Cells cells) {
    return tables_[table].over(look, n(look), cells);
  }
  [[nodiscard]] double theta(std::size_t table) const { return thetas_[table]; }

  /// The sums at a look that a pass must take one by one. With independent observations, those
  /// beyond the policy's outermost edges are left to `each_tail`, which is far less work.
  [[nodiscard]] Cells inside(const Policy& policy, std::size_t look) const;
  /// For each such band, and each hypothesis that its decision wrongs, calls visit(hypothesis,
  /// tail, ratios). The tail holds that hypothesis's chance of a step into the band from these
  /// cells of the look before, and the ratios are its likelihood ratios there.
  template <typename Visit>
  void each_tail(const Policy& policy, std::size_t look, Cells from, Visit visit) {
    const Cells inner = inside(policy, look);
    for (const bool lower : {true, false}) {
      if (lower ? inner.lo == -no_end : inner.hi == no_end) continue;
      const Action decision = (lower ? policy[look].front() : policy[look].back()).value;
      for (const Action right : problem.decisions()) {
        if (right == decision) continue;
        Kernel& step = (*steps_[look].kernels)[right];
        const Stretch tail =
            lower ? step.at_most(from, inner.lo - 1) : step.at_least(from, inner.hi + 1);
        if (tail.cells.empty()) continue;
        static constexpr double at_start = 1;
        visit(right, tail, look == 0 ? &at_start : ratios(right, look - 1, tail.cells));
      }
    }
  }

  /// The objective is the largest of these.
  [[nodiscard]] const std::vector<std::vector<Share>>& costs() const { return costs_; }
  [[nodiscard]] double cost_theta(std::size_t cost) const { return theta(costs_[cost][0].table); }
  enum class Source { guess, worst_case };
  /// Adds the ASN at θ to the costs, unless it is one or there are too many. Says whether it did.
  bool add_cost(double theta, Source source = Source::guess);

  /// Translations. The first adds the mixture's θ to the costs.
  Duals duals(const Multipliers& multipliers);
  [[nodiscard]] Multipliers multipliers(const Duals& duals) const;

  const Problem& problem;
  Budget& budget;

 private:
  struct Step {
    double n = 0;
    std::vector<Kernel>* kernels = nullptr;
    Cells likely{};
  };

  std::size_t table_of(double theta);
  void add_table(double theta);
  void lay_steps();

  double negligible_;
  double base_;
  double base_mean_;
  double most_;
  Range spread_;
  std::vector<Step> steps_;
  /// By the size of the group: under each hypothesis, if `each_tail` needs it, then under the base.
  std::map<double, std::vector<Kernel>> kernels_;
  std::vector<double> thetas_;
  std::vector<RatioTable> tables_;
  std::vector<std::vector<Share>> costs_;
  Mask mask_;
};

/// An estimate for a lattice of this many looks, before it is laid.
Size lattice_size(const Problem& problem, const Risks& limits, double looks);

}  // namespace kw
