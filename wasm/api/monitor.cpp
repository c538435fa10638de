#include "api/monitor.hpp"

#include "api/limits.hpp"
#include "design/normal/flexible_looks.hpp"
#include "numeric/standard_normal.hpp"
#include "plan/evaluate.hpp"
#include "plan/futility.hpp"
#include "plan/inference.hpp"

namespace kw::api {
namespace {

constexpr std::size_t most_analyses = 100;
/// Once a run has left the planned sizes, what lies ahead is reckoned with at most this many looks.
constexpr std::size_t most_looks_ahead = 40;
/// The usual threshold for a sample ratio mismatch.
constexpr double imbalance_level = 1e-3;

/// The last run's limits. They depend on the sizes alone, so a caller who adds one analysis at a
/// time pays for each of them once.
FlexibleLooks& remembered(const Plan& plan, const NormalTest& test,
                          const std::optional<Spending>& spending, std::span<const double> sizes) {
  struct Memory {
    Plan plan;
    NormalTest test;
    std::optional<Spending> spending;
    std::optional<FlexibleLooks> run;
  };
  static Memory memory;
  const auto fits = [&](const std::vector<Look>& looks) {
    const auto same_size = [](const Look& look, double n) { return look.n == n; };
    return memory.plan.theta0 == plan.theta0 && memory.plan.theta1 == plan.theta1 &&
           memory.plan.theta_middle == plan.theta_middle && memory.plan.looks == plan.looks &&
           memory.test.null == test.null && memory.test.non_binding == test.non_binding &&
           memory.spending == spending && looks.size() <= sizes.size() &&
           std::equal(looks.begin(), looks.end(), sizes.begin(), same_size);
  };
  if (memory.run && fits(memory.run->looks())) return *memory.run;
  memory = {plan, test, spending};
  return memory.run.emplace(memory.plan, test, spending);
}

void require_no_fall(const std::string& field, double value, double before) {
  if (value >= before) return;
  require(false, field, "at least " + show(before) + ", as an analysis holds all the data so far",
          value, {.name = "range", .least = before});
}

std::optional<Imbalance> imbalance_of(double a, double b, double allocation) {
  const double planned = allocation / (1 + allocation);
  const double n = a + b;
  // The binomial test, by the normal approximation with a continuity correction.
  const double z = (std::abs(b - n * planned) - 0.5) / std::sqrt(n * planned * (1 - planned));
  const double p_value = 2 * normal_tail(z);
  return p_value < imbalance_level ? std::optional(Imbalance{b / n, planned, p_value})
                                   : std::nullopt;
}

Columns row_of(const Columns& columns, std::size_t i) {
  Columns row{{columns.n[i]}, {columns.low[i]}, {columns.high[i]}};
  if (columns.inner_low.empty()) return row;
  row.inner_low = {columns.inner_low[i]};
  row.inner_high = {columns.inner_high[i]};
  return row;
}

class Monitor {
 public:
  Monitor(const Table& table, const std::vector<Analysis>& analyses)
      : table_(table),
        checked_(table),
        frame_(checked_.frame),
        model_(z_model(table)),
        test_{frame_.inner(), frame_.decision_for(0), table.non_binding},
        run_(checked_.listed(), test_, table.spending) {
    if (!is_normal(*table.model)) {
      throw Error(Fault::invalid, "family", "family must have a normal statistic for monitor.");
    }
    exclude(!table.cut.empty(), "cut", "method", "monitor");
    require_affordable(checked_.listed());
    const auto most = static_cast<double>(std::max(most_analyses, table.size()));
    const auto count = static_cast<double>(analyses.size());
    require(count <= most, "analyses", "a list of at most " + show(most), count,
            {.name = "range", .most = most});
    for (std::size_t i = 0; i < analyses.size(); ++i) summarise(analyses, i);
    judge(analyses);
  }

  Monitoring found{};

  void look_ahead() {
    const Plan plan = completed();
    if (found.status != Status::going) {
      if (ended_early_) found.power = frame_.split(under(1, plan).decided).reject;
      return;
    }
    found.ahead = in_z(std::span(plan.looks).subspan(found.analyses.size()));
    const Plan rest = found.n == 0 ? plan : rest_of(plan, {found.n, sum_at(found)});
    const Outcome alternative = under(1, rest);
    found.conditional_power = frame_.split(alternative.decided).reject;
    found.expected_size1 = found.n + alternative.asn;
    found.expected_size0 = found.n + under(0, rest).asn;
  }

  /// By the stagewise ordering on the analyses as they were made, and in the data's own precision.
  Inference infer(double level) {
    if (found.status == Status::going) {
      throw Error(Fault::invalid, "analyses", "analyses must end the run, but it goes on.");
    }
    std::vector<Look> looks = completed().looks;
    for (std::size_t i = 0; table_.non_binding && i + 1 < found.analyses.size(); ++i) {
      looks[i] = overruled(looks[i], test_.null);
    }
    Table made{frame_.question(), columns_of(looks)};
    const Summary& last = found.analyses.back();
    if (model_ != nullptr) {
      made.model = std::make_shared<ZModel>(last.information / last.n, model_->effect);
    }
    Inference inference = api::infer(made, {found.n, statistic_at(found)}, level);
    inference.estimate = last.estimate;
    if (table_.non_binding && found.status == Status::accept) {
      // A late stop for futility can leave less than α beyond it. The p-value sides with the
      // decision.
      const double alpha = errors_of(without_futility(checked_.listed(), test_.null))[test_.null];
      inference.p_value = std::max(inference.p_value, std::nextafter(alpha, 1.0));
    }
    return inference;
  }

 private:
  [[nodiscard]] double sum_at(Position z) const {
    return z.n * test_.null_theta() + z.sum * std::sqrt(z.n);
  }

  /// In the terms of the plan's limits.
  [[nodiscard]] double statistic_at(Position z) const {
    return model_ != nullptr ? z.sum : frame_.scale().statistic_out({z.n, sum_at(z)});
  }

  [[nodiscard]] double planned_information(double n) const {
    return model_ != nullptr ? n * model_->information(frame_.question()) : n;
  }

  [[nodiscard]] Outcome under(int hypothesis, const Plan& plan) const {
    const double theta = plan.theta_for(frame_.decision_for(hypothesis));
    return kw::evaluate(plan, {.theta = theta, .decisions = any_decision, .asn = true}, {1e-18});
  }

  /// The plan's own looks keep their limits to the last digit.
  [[nodiscard]] Columns columns_of(std::span<const Look> looks) const {
    Columns columns = columns_out(frame_, looks);
    for (std::size_t i = 0; i < looks.size(); ++i) {
      const std::size_t k = std::max<std::size_t>(checked_.looks_by(looks[i].n), 1) - 1;
      if (!(checked_.listed().looks[k] == looks[i]) || table_.n[k] != looks[i].n) continue;
      columns.low[i] = table_.low[k];
      columns.high[i] = table_.high[k];
      if (table_.inner_low.empty()) continue;
      columns.inner_low[i] = table_.inner_low[k];
      columns.inner_high[i] = table_.inner_high[k];
    }
    return columns;
  }

  [[nodiscard]] Columns in_z(std::span<const Look> looks) const {
    Columns columns = columns_of(looks);
    if (model_ != nullptr) return columns;
    for (auto* column : {&columns.low, &columns.high, &columns.inner_low, &columns.inner_high}) {
      for (std::size_t i = 0; i < column->size(); ++i) {
        const Position at = checked_.position_in({columns.n[i], (*column)[i]});
        (*column)[i] = z_value(*table_.model->family, at, test_.null_theta());
      }
    }
    return columns;
  }

  void summarise(const std::vector<Analysis>& analyses, std::size_t i) {
    const Analysis& analysis = analyses[i];
    const std::string field = indexed("analyses", i);
    need(analysis.overrule, field + ".overrule", table_.non_binding, "futility",
         " that is non-binding");
    Monitoring::Row row;
    if (const std::optional<Position> given = analysis.given) {
      require_whole(field + ".n", given->n, 1, largest_size);
      require_within(field + ".z", given->sum, -1e6, 1e6);
      row = {{given->n, given->sum, frame_.theta_out(sum_at(*given) / given->n),
              planned_information(given->n)}};
    } else {
      row = {from_data(analysis, field)};
    }
    for (std::size_t arm = 0; arm < analysis.arms.size(); ++arm) {
      const Arm& now = analysis.arms[arm];
      (arm == 0 ? row.a : row.b) = now.n;
      if (i == 0 || analyses[i - 1].arms.empty()) continue;
      const Arm& before = analyses[i - 1].arms[arm];
      const std::string name = field + (arm == 0 ? ".a" : ".b");
      require_no_fall(now.listed ? name : name + ".n", now.n, before.n);
      if (now.events) require_no_fall(name + ".events", *now.events, before.events.value_or(0));
    }
    if (const double before = i == 0 ? 0 : found.analyses.back().n; row.n <= before) {
      require(false, analysis.given ? field + ".n" : field,
              "larger than the analysis before it (" + show(before) + ")", row.n,
              {.name = "not-rising", .least = before});
    }
    found.analyses.push_back(row);
  }

  [[nodiscard]] Summary from_data(const Analysis& analysis, const std::string& field) const {
    if (model_ == nullptr) {
      throw Error(Fault::invalid, field, field + " must be { n, z } for this family.");
    }
    Summary summary = model_->summarise(analysis, frame_.question(), field);
    // The information at which z and the estimate agree, where there is one.
    const Effect& effect = model_->effect;
    const double root = summary.z / (effect.link(summary.estimate) - effect.link(table_.theta0));
    if (std::abs(summary.z) > 1e-3 && root > 0) summary.information = root * root;
    if (!(summary.information > 0 && summary.information < infinity)) {
      summary.information = planned_information(summary.n);
    }
    return summary;
  }

  void judge(const std::vector<Analysis>& analyses) {
    std::vector<Monitoring::Row>& rows = found.analyses;
    std::vector<double> sizes;
    while (sizes.size() < rows.size() && !analyses[sizes.size()].final &&
           rows[sizes.size()].n < table_.n.back()) {
      sizes.push_back(rows[sizes.size()].n);
    }
    FlexibleLooks& interim = remembered(checked_.listed(), test_, table_.spending, sizes);
    // A refusal must not leave half an analysis in what is remembered.
    run_ = interim;
    while (run_.looks().size() < sizes.size()) run_.add(sizes[run_.looks().size()], false);
    interim = run_;
    if (sizes.size() < rows.size()) run_.add(rows[sizes.size()].n, true);

    const Columns limits = columns_of(run_.looks());
    std::size_t used = 0;
    for (; used < limits.size() && found.status == Status::going; ++used) {
      Monitoring::Row& row = rows[used];
      static_cast<Position&>(found) = {row.n, row.z};
      const Action action =
          row_as_look(*table_.model->family, limits, used).at(statistic_at(found));
      const bool last = used == sizes.size();
      row.overruled = analyses[used].overrule && action == test_.null && !last;
      static_cast<Standing&>(found) =
          standing_of(frame_, row.overruled ? continuing : action, last);
      ended_early_ = last && analyses[used].final;
    }
    rows.resize(used);
    found.limits = in_z(std::span(run_.looks()).first(used));
    for (std::size_t i = 0; i < used; ++i) {
      rows[i].effects = effects_of(frame_, row_of(found.limits, i),
                                   rows[i].information / planned_information(rows[i].n));
    }
    if (used > 0 && rows.back().a) {
      found.imbalance = imbalance_of(rows.back().a.value_or(0), rows.back().b.value_or(0),
                                     model_->allocation.value_or(1));
    }
  }

  /// The analyses up to the stop, and the planned looks after them.
  [[nodiscard]] Plan completed() const {
    const std::size_t used = found.analyses.size();
    FlexibleLooks run = run_;
    if (used < run.looks().size()) {
      run = FlexibleLooks(checked_.listed(), test_, table_.spending);
      for (const Monitoring::Row& row : found.analyses) run.add(row.n, false);
    }
    const std::size_t left = ended_early_ ? 0 : table_.size() - checked_.looks_by(found.n);
    const std::size_t stride = run.planned() == used ? 1 : 1 + left / (most_looks_ahead + 1);
    for (std::size_t after = left; after-- > 0;) {
      if (after % stride == 0) run.add(table_.n[table_.size() - 1 - after], after == 0);
    }
    return {frame_.inner(), run.looks()};
  }

  const Table& table_;
  CheckedPlan checked_;
  const Frame& frame_;
  /// Null for plain normal data.
  const ZModel* model_;
  NormalTest test_;
  FlexibleLooks run_;
  bool ended_early_ = false;
};

}  // namespace

Monitoring monitor(const Table& table, const std::vector<Analysis>& analyses, bool brief) {
  Monitor run(table, analyses);
  if (!brief && (run.found.status == Status::going || analyses.back().final)) run.look_ahead();
  return std::move(run.found);
}

Inference infer_analyses(const Table& table, const std::vector<Analysis>& analyses, double level) {
  return Monitor(table, analyses).infer(level);
}

}  // namespace kw::api
