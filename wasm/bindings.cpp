// Carries plain values between JavaScript and the API. web/solver has checked their types.
#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <array>
#include <new>

#include "api/designs.hpp"
#include "api/estimates.hpp"
#include "api/finish.hpp"
#include "api/improve.hpp"
#include "api/monitor.hpp"
#include "api/views.hpp"
#include "error.hpp"
#include "model/log_rank/model.hpp"
#include "model/lot/inspection.hpp"
#include "model/two_groups/model.hpp"
#include "model/two_proportions/model.hpp"

namespace kw::api {
namespace {

using emscripten::val;

// From JavaScript

double number(const val& object, const char* key) { return object[key].as<double>(); }

std::optional<double> optional_number(const val& object, const char* key) {
  const val value = object[key];
  if (value.isUndefined()) return std::nullopt;
  return value.isNumber() ? value.as<double>() : infinity;
}

std::vector<double> numbers(const val& array) {
  if (array.isUndefined()) return {};
  return emscripten::convertJSArrayToNumberVector<double>(array);
}

/// An enumerator travels as its index.
template <typename Enum>
Enum choice(const val& object, const char* key) {
  return static_cast<Enum>(object[key].as<int>());
}

Position position_from(const val& object) { return {number(object, "n"), number(object, "sum")}; }

/// A plan's `information` is one of its model's fields to the engine.
std::shared_ptr<const Model> model_from(const val& model, const val& owner = val::object()) {
  return make_model(model["family"].as<std::string>(), {[&](const char* key) {
                      return optional_number(std::string_view(key) == "information" ? owner : model,
                                             key);
                    }});
}

Question question_from(const val& object) {
  return {{number(object, "theta0"), number(object, "theta1"), optional_number(object, "theta2")},
          model_from(object["model"], object)};
}

Columns columns_from(const val& object) {
  return {numbers(object["n"]),   numbers(object["low"]),      numbers(object["high"]),
          numbers(object["cut"]), numbers(object["innerLow"]), numbers(object["innerHigh"])};
}

constexpr std::array spending_names{"obrien-fleming", "pocock"};

SpendingFunction spending_function_from(const val& rule) {
  using Kind = SpendingFunction::Kind;
  if (!rule.isString()) return {Kind::hwang_shih_decani, number(rule, "gamma")};
  return {rule == val(spending_names[0]) ? Kind::obrien_fleming : Kind::pocock};
}

std::optional<Spending> spending_from(const val& object) {
  const val rules = object["spending"];
  if (rules.isUndefined()) return std::nullopt;
  Spending spending{spending_function_from(rules["alpha"])};
  if (!rules["beta"].isUndefined()) spending.beta = spending_function_from(rules["beta"]);
  return spending;
}

bool non_binding(const val& object) { return object["futility"] == val("non-binding"); }

Arm arm_from(const val& arm) {
  if (arm["times"].isUndefined()) {
    return {number(arm, "n"), optional_number(arm, "mean"), optional_number(arm, "sd"),
            optional_number(arm, "events")};
  }
  return {.n = number(arm["times"], "length"),
          .listed = true,
          .times = numbers(arm["times"]),
          .ended = numbers(arm["ended"])};
}

std::vector<Analysis> analyses_from(const val& run) {
  const val list = run["analyses"];
  std::vector<Analysis> analyses(list["length"].as<std::size_t>());
  for (std::size_t i = 0; i < analyses.size(); ++i) {
    const val each = list[i];
    Analysis& analysis = analyses[i];
    if (!each["counts"].isUndefined()) {
      analysis.counts = numbers(each["counts"]);
    } else if (!each["a"].isUndefined()) {
      analysis.arms = {arm_from(each["a"]), arm_from(each["b"])};
    } else {
      analysis.given = {number(each, "n"), number(each, "z")};
    }
    analysis.final = each["final"].isTrue();
    analysis.overrule = each["overrule"].isTrue();
  }
  return analyses;
}

Table table_from(const val& object) {
  return {question_from(object), columns_from(object), object["open"].isTrue(), non_binding(object),
          spending_from(object)};
}

Entries entries_from(const val& run) { return {numbers(run["sizes"]), numbers(run["totals"])}; }

Aim aim_from(const val& object) {
  Aim aim{optional_number(object, "theta"), {}, choice<EarlyStop>(object, "earlyStop")};
  const val extra = object["extra"];
  for (int i = 0; !extra.isUndefined() && i < extra["length"].as<int>(); ++i) {
    aim.extra.push_back({number(extra[i], "theta"), number(extra[i], "weight")});
  }
  return aim;
}

Request request_from(const val& object) {
  Request request{question_from(object), {aim_from(object)}};
  request.max_samples = optional_number(object, "maxSamples");
  request.min_samples = optional_number(object, "minSamples");
  request.group_size = optional_number(object, "groupSize");
  request.looks = optional_number(object, "looks");
  request.max_time = optional_number(object, "maxTime");
  if (!object["looksAt"].isUndefined()) request.looks_at = numbers(object["looksAt"]);
  if (!object["past"].isUndefined()) request.past = columns_from(object["past"]);
  if (!object["timing"].isUndefined()) request.timing = numbers(object["timing"]);
  if (!object["earlyStops"].isUndefined()) {
    std::vector<EarlyStop>& list = request.early_stops.emplace();
    for (const double index : numbers(object["earlyStops"])) {
      list.push_back(static_cast<EarlyStop>(static_cast<int>(index)));
    }
  }
  request.non_binding = non_binding(object);
  request.spending = spending_from(object);
  return request;
}

// To JavaScript

/// JSON has neither infinities nor a negative zero.
val plain(double value) { return std::isinf(value) ? val::null() : val(value + 0.0); }

/// A copy: a view of the module's memory would empty when that grows.
val list_of(const std::vector<double>& values) {
  const val view(emscripten::typed_memory_view(values.size(), values.data()));
  return val::global("Array").call<val>("from", view);
}

using Numbers = std::initializer_list<std::pair<const char*, std::optional<double>>>;
using Lists = std::initializer_list<std::pair<const char*, const std::vector<double>&>>;

/// Leaves out the numbers that are missing.
val with(val object, Numbers fields) {
  for (const auto& [key, value] : fields) {
    if (value) object.set(key, plain(*value));
  }
  return object;
}

val object_of(Numbers fields) { return with(val::object(), fields); }

/// Leaves out the lists that are empty.
val with_lists(val object, Lists fields) {
  for (const auto& [key, values] : fields) {
    if (!values.empty()) object.set(key, list_of(values));
  }
  return object;
}

val split_of(const Split& split) {
  return object_of({{"accept", split.accept},
                    {"reject", split.reject},
                    {"rejectLow", split.reject_low},
                    {"rejectHigh", split.reject_high}});
}

val splits_of(const Splits& splits) {
  return with_lists(val::object(), {{"accept", splits.accept},
                                    {"reject", splits.reject},
                                    {"rejectLow", splits.reject_low},
                                    {"rejectHigh", splits.reject_high}});
}

val with_standing(val object, const Standing& standing) {
  constexpr std::array names{"continue", "accept", "reject", "undecided"};
  object.set("status", val(names.at(static_cast<std::size_t>(standing.status))));
  if (standing.side) object.set("side", val(*standing.side == low ? "low" : "high"));
  return object;
}

val verdict_of(const Verdict& verdict) {
  return with(with_standing(val::object(), verdict), {{"n", verdict.n}, {"sum", verdict.sum}});
}

val judgement_of(const Judgement& j) {
  val object = with(verdict_of(j), {{"used", j.used}, {"skipped", j.skipped}, {"after", j.after}});
  object.set("approximate", j.skipped > 0);
  object.set("beyond", j.beyond);
  return object;
}

val spending_function_of(const SpendingFunction& rule) {
  if (rule.kind == SpendingFunction::Kind::hwang_shih_decani)
    return object_of({{"gamma", rule.gamma}});
  return val(spending_names.at(static_cast<std::size_t>(rule.kind)));
}

val with_limits(val object, const Columns& columns) {
  return with_lists(std::move(object), {{"low", columns.low},
                                        {"high", columns.high},
                                        {"innerLow", columns.inner_low},
                                        {"innerHigh", columns.inner_high}});
}

val limits_of(const Columns& columns, std::size_t i) {
  val row = object_of({{"n", columns.n[i]}, {"low", columns.low[i]}, {"high", columns.high[i]}});
  if (columns.inner_low.empty()) return row;
  return with(row, {{"innerLow", columns.inner_low[i]}, {"innerHigh", columns.inner_high[i]}});
}

val rows_of(const Columns& columns) {
  val rows = val::array();
  for (std::size_t i = 0; i < columns.size(); ++i) rows.call<void>("push", limits_of(columns, i));
  return rows;
}

/// What only a plan on z has.
void add_z_terms(const Table& table, const val& plan, val& design) {
  const ZModel* const model = z_model(table);
  if (model == nullptr) return;
  if (model->carries_information()) with(plan, {{"information", model->information(table)}});
  design.set("effects", with_limits(val::object(), effects_of(Frame(table), table)));
  if (!model->counts_subjects()) return;
  std::vector<double> a = table.n;
  std::vector<double> b = table.n;
  for (std::size_t i = 0; i < a.size(); ++i) b[i] -= a[i] = model->in_a(a[i]);
  design.set("arms", with_lists(val::object(), {{"a", a}, {"b", b}}));
}

val design_of(const Design& d) {
  const Table& table = d.plan;
  val plan = with_lists(
      object_of({{"theta0", table.theta0}, {"theta1", table.theta1}, {"theta2", table.theta2}}),
      {{"n", table.n},
       {"low", table.low},
       {"high", table.high},
       {"cut", table.cut},
       {"innerLow", table.inner_low},
       {"innerHigh", table.inner_high}});
  if (table.open) plan.set("open", true);
  if (table.non_binding) plan.set("futility", val("non-binding"));
  if (table.spending) {
    val rules = val::object();
    rules.set("alpha", spending_function_of(table.spending->alpha));
    if (table.spending->beta) rules.set("beta", spending_function_of(*table.spending->beta));
    plan.set("spending", rules);
  }
  val object = val::object();
  object.set("plan", plan);
  add_z_terms(table, plan, object);
  if (d.tightened) object.set("tightened", true);
  return with(object, {{"alpha", d.alpha},
                       {"beta", d.beta},
                       {"beta2", d.beta2},
                       {"undecided0", d.undecided0},
                       {"undecided1", d.undecided1},
                       {"undecided2", d.undecided2},
                       {"asn0", d.asn0},
                       {"asn1", d.asn1},
                       {"asn2", d.asn2},
                       {"worstAsn", d.worst_asn},
                       {"theta", d.theta},
                       {"asn", d.asn},
                       {"q99", d.q99},
                       {"objective", d.objective},
                       {"lowerBound", d.lower_bound},
                       {"planBound", d.plan_bound},
                       {"lambda0", d.lambda0},
                       {"lambda1", d.lambda1},
                       {"lambda2", d.lambda2},
                       {"logA", d.log_a},
                       {"logB", d.log_b},
                       {"fractionalSize", d.fractional_size},
                       {"worstTheta", d.worst_theta.value_or(infinity)},
                       {"maxSamples", d.max_samples},
                       {"maxTime", d.max_time}});
}

val inference_of(const Inference& i) {
  val object = object_of({{"pValue", i.p_value},
                          {"estimate", i.estimate},
                          {"unbiased", i.unbiased.value_or(infinity)},
                          {"medianUnbiased", i.median_unbiased}});
  for (const auto& [key, range] :
       {std::pair("interval", i.interval), std::pair("matchedInterval", i.matched_interval)}) {
    constexpr double largest = std::numeric_limits<double>::max();
    val ends = val::array();
    ends.call<void>("push", plain(std::clamp(range.lo, -largest, largest)), plain(range.hi));
    object.set(key, ends);
  }
  return object;
}

// The calls

/// Thrown when a callback asks to stop.
struct Cancelled {};

val design_call(const val& request, const val& callbacks) {
  const auto tell = [&](const char* callback, const val& value) {
    if (!callbacks.call<bool>(callback, value)) throw Cancelled{};
  };
  std::function<void(const Design&)> on_draft;
  if (!callbacks["draft"].isUndefined()) {
    on_draft = [&](const Design& draft) { tell("draft", design_of(draft)); };
  }
  return design_of(design(
      request_from(request), {number(request, "alpha"), number(request, "beta")},
      choice<Method>(request, "method"), choice<Fit>(request, "errors"),
      [&](double fraction) { tell("progress", val(fraction)); }, on_draft));
}

val multipliers_call(const val& request, const val& /*unused*/) {
  return design_of(from_multipliers(request_from(request), number(request, "lambda0"),
                                    number(request, "lambda1")));
}

val thresholds_call(const val& request, const val& /*unused*/) {
  return design_of(
      from_thresholds(request_from(request), {number(request, "logA"), number(request, "logB")}));
}

val improve_call(const val& plan, const val& given) {
  Options options{{optional_number(given, "theta")}};
  options.max_samples = optional_number(given, "maxSamples");
  options.min_samples = optional_number(given, "minSamples");
  options.group_size = optional_number(given, "groupSize");
  options.looks = optional_number(given, "looks");
  return design_of(improve(table_from(plan), options));
}

val assess_call(const val& plan, const val& aim) {
  return design_of(
      assess(table_from(plan), aim.isUndefined() ? std::nullopt : std::optional(aim_from(aim))));
}

val evaluate_call(const val& plan, const val& query) {
  const val from = query["from"];
  const Evaluation e =
      evaluate(table_from(plan), number(query, "theta"),
               from.isUndefined() ? std::nullopt : std::optional(position_from(from)));
  return with_lists(
      with(split_of(e),
           {{"undecided", e.undecided}, {"asn", e.asn}, {"sd", e.sd}, {"failures", e.failures}}),
      {{"stopping", e.stopping}});
}

val curves_call(const val& plan, const val& thetas) {
  const Curves found = curves(table_from(plan), numbers(thetas));
  return with_lists(splits_of(found), {{"undecided", found.undecided}, {"asn", found.asn}});
}

val profile_call(const val& plan, const val& theta) {
  const Profile found = profile(table_from(plan), theta.as<double>());
  const std::vector<double>& q = found.quantiles;
  return with(splits_of(found), {{"q50", q[0]}, {"q80", q[1]}, {"q90", q[2]}, {"q99", q[3]}});
}

val nominal_call(const val& plan, const val& /*unused*/) {
  const NominalLimits found = nominal(table_from(plan));
  val object = val::object();
  const auto add = [&](const char* key, const NominalLimits::Column& column) {
    val list = val::array();
    for (const std::optional<Nominal>& each : column) {
      list.call<void>("push", each ? object_of({{"z", each->z}, {"p", each->p}}) : val::null());
    }
    if (!column.empty()) object.set(key, list);
  };
  add("low", found.low);
  add("high", found.high);
  add("innerLow", found.inner_low);
  add("innerHigh", found.inner_high);
  return object;
}

val inspection_call(const val& plan, const val& thetas) {
  const Inspection found = inspection(table_from(plan), numbers(thetas));
  return with_lists(object_of({{"aoql", found.aoql}, {"aoqlTheta", found.aoql_theta}}),
                    {{"aoq", found.aoq}, {"ati", found.ati}});
}

val subjects_call(const val& plan, const val& query) {
  return list_of(subjects(table_from(plan), number(query, "baseline"), numbers(query["thetas"])));
}

val peeking_call(const val& request, const val& /*unused*/) {
  return list_of(
      peeking(question_from(request), number(request, "alpha"), number(request, "count")));
}

val simulate_call(const val& plan, const val& request) {
  const Simulation s = simulate(
      table_from(plan), {number(request, "theta"), number(request, "runs"), number(request, "seed"),
                         number(request, "first"), number(request, "paths")});
  val object = with_lists(with(split_of(s), {{"undecided", s.undecided}}),
                          {{"stopping", s.stopping}, {"times", s.times}});
  val paths = val::array();
  for (const Simulation::Path& path : s.paths) {
    paths.call<void>("push", with_standing(with_lists(val::object(), {{"sums", path.sums}}), path));
  }
  object.set("paths", paths);
  return object;
}

val decide_call(const val& plan, const val& run) {
  return verdict_of(
      decide(table_from(plan), numbers(run["observations"]), number(run, "sinceLast")));
}

val judge_call(const val& plan, const val& run) {
  return judgement_of(
      judge(table_from(plan), entries_from(run), choice<EarlyStop>(run, "earlyStop")));
}

val finish_call(const val& plan, const val& run) {
  const Finish found = finish(table_from(plan), entries_from(run),
                              choice<EarlyStop>(run, "earlyStop"), optional_number(run, "alpha"));
  val object = judgement_of(found);
  object.set("moved", found.moved);
  if (!found.ended) return object;
  object.set("ended", design_of(*found.ended));
  object.set("stop", object_of({{"n", found.stop.n}, {"sum", found.stop.sum}}));
  return object;
}

val outlook_call(const val& plan, const val& from) {
  const Table table = table_from(plan);
  const Outlook o = outlook(table, position_from(from));
  val object = object_of({{"look", o.look}, {"n", o.n}, {"timeLeft", o.time_left}});
  const auto add = [&](const char* key, const std::optional<Prospect>& each) {
    object.set(key, each ? object_of({{"n", each->n}, {"limit", each->limit}}) : val::null());
  };
  add("accept", o.accept);
  add("reject", o.reject);
  if (!table.theta2) return object;
  add("rejectLow", o.reject_low);
  add("rejectHigh", o.reject_high);
  return object;
}

val misfit_call(const val& model, const val& observations) {
  constexpr std::array reasons{"clumped", "spread-high", "spread-low"};
  const std::optional<Misfit> found = misfit(*model_from(model), numbers(observations));
  if (!found) return val::null();
  val object = val::object();
  object.set("reason", val(reasons.at(static_cast<std::size_t>(found->reason))));
  return with(object, {{"ratio", found->ratio}, {"pValue", found->p_value}});
}

val infer_call(const val& plan, const val& stop) {
  return inference_of(infer(table_from(plan), position_from(stop), number(stop, "level")));
}

val infer_late_call(const val& plan, const val& stop) {
  return inference_of(infer_late(table_from(plan), position_from(stop), number(stop, "after"),
                                 number(stop, "level")));
}

val monitor_call(const val& plan, const val& run) {
  const Monitoring m = monitor(table_from(plan), analyses_from(run), run["brief"].isTrue());
  val object =
      with(verdict_of(m), {{"conditionalPower", m.conditional_power},
                           {"expectedSize0", m.expected_size0},
                           {"expectedSize1", m.expected_size1},
                           {"power", m.power},
                           {"llr", m.analyses.empty() ? std::nullopt : m.analyses.back().llr}});
  val analyses = val::array();
  for (const Monitoring::Row& row : m.analyses) {
    val each = object_of(
        {{"n", row.n}, {"z", row.z}, {"estimate", row.estimate}, {"a", row.a}, {"b", row.b}});
    each.set("effects", limits_of(row.effects, 0));
    if (row.overruled) each.set("overruled", true);
    analyses.call<void>("push", each);
  }
  object.set("analyses", analyses);
  object.set("limits", rows_of(m.limits));
  if (m.conditional_power) object.set("ahead", rows_of(m.ahead));
  if (const std::optional<Imbalance>& split = m.imbalance) {
    object.set("imbalance", object_of({{"share", split->share},
                                       {"planned", split->planned},
                                       {"pValue", split->p_value}}));
  }
  return object;
}

val infer_analyses_call(const val& plan, const val& run) {
  return inference_of(infer_analyses(table_from(plan), analyses_from(run), number(run, "level")));
}

val exact_risks_call(const val& plan, const val& baselines) {
  const ExactRisks found = exact_risks(table_from(plan), numbers(baselines));
  return with_lists(val::object(), {{"alpha", found.alpha}, {"beta", found.beta}});
}

val calendar_call(const val& plan, const val& request) {
  const Calendar found =
      calendar(table_from(plan),
               {number(request, "median"), number(request, "accrual"), number(request, "followUp"),
                optional_number(request, "dropout").value_or(0)});
  return with_lists(object_of({{"subjects", found.a + found.b}, {"a", found.a}, {"b", found.b}}),
                    {{"times", found.times}, {"entered", found.entered}});
}

// Errors

val failure(const Error& error) {
  constexpr std::array codes{"invalid", "infeasible", "too-large"};
  const Reason& reason = error.reason;
  val refusal = val::object();
  refusal.set("reason", val(reason.name));
  if (!reason.other.empty()) refusal.set("other", reason.other);
  if (std::string_view(reason.name) != "other") {
    const auto finite = [](std::optional<double> value) {
      constexpr double largest = std::numeric_limits<double>::max();
      return value ? std::optional(std::clamp(*value, -largest, largest)) : value;
    };
    with(refusal,
         {{"value", finite(reason.value)}, {"least", reason.least}, {"most", reason.most}});
  }
  if (reason.open) refusal.set("open", true);
  if (reason.whole) refusal.set("whole", true);

  val details = object_of({{"maxSamples", error.offer.max_samples},
                           {"maxTime", error.offer.max_time},
                           {"groupSize", error.offer.group_size},
                           {"beta", error.offer.beta},
                           {"theta1", error.offer.theta1}});
  details.set("code", val(codes.at(static_cast<std::size_t>(error.fault))));
  details.set("message", error.message);
  details.set("refusal", refusal);
  if (!error.field.empty()) details.set("field", error.field);
  val object = val::object();
  object.set("failure", details);
  return object;
}

/// An exception that left the module would be opaque, and leak stack. So each becomes a value.
template <val (*Call)(const val&, const val&)>
val guarded(const val& first, const val& second) {
  // Work that is too large for no one input is blamed on the plan's looks, or on the hypotheses.
  const auto at_fault = [&] { return first["low"].isUndefined() ? "theta1" : "n"; };
  try {
    return Call(first, second);
  } catch (Error& error) {
    if (error.field.empty() || (error.field == "n" && error.fault == Fault::too_large)) {
      error.field = at_fault();
    }
    return failure(error);
  } catch (const std::bad_alloc&) {
    return failure({Fault::too_large, at_fault(),
                    "This problem needs more memory than there is. Look after larger groups "
                    "(groupSize), or set a lower cap (maxSamples)."});
  } catch (const Cancelled&) {
    return val::undefined();
  } catch (const std::exception& error) {
    return failure({Fault::invalid, "",
                    std::string("The solver cannot compute with these values: ") + error.what()});
  }
}

std::size_t memory_bytes() { return __builtin_wasm_memory_size(0) * 65536; }

}  // namespace

EMSCRIPTEN_BINDINGS(kiefer_weiss) {
  emscripten::function("design", &guarded<design_call>);
  emscripten::function("fromMultipliers", &guarded<multipliers_call>);
  emscripten::function("fromThresholds", &guarded<thresholds_call>);
  emscripten::function("assess", &guarded<assess_call>);
  emscripten::function("evaluate", &guarded<evaluate_call>);
  emscripten::function("curves", &guarded<curves_call>);
  emscripten::function("profile", &guarded<profile_call>);
  emscripten::function("nominal", &guarded<nominal_call>);
  emscripten::function("inspection", &guarded<inspection_call>);
  emscripten::function("subjects", &guarded<subjects_call>);
  emscripten::function("peeking", &guarded<peeking_call>);
  emscripten::function("simulate", &guarded<simulate_call>);
  emscripten::function("decide", &guarded<decide_call>);
  emscripten::function("judge", &guarded<judge_call>);
  emscripten::function("finish", &guarded<finish_call>);
  emscripten::function("outlook", &guarded<outlook_call>);
  emscripten::function("misfit", &guarded<misfit_call>);
  emscripten::function("infer", &guarded<infer_call>);
  emscripten::function("inferLate", &guarded<infer_late_call>);
  emscripten::function("improve", &guarded<improve_call>);
  emscripten::function("monitor", &guarded<monitor_call>);
  emscripten::function("inferAnalyses", &guarded<infer_analyses_call>);
  emscripten::function("exactRisks", &guarded<exact_risks_call>);
  emscripten::function("calendar", &guarded<calendar_call>);
  emscripten::function("memoryBytes", &memory_bytes);
}

}  // namespace kw::api
