#include "model/two_proportions/model.hpp"

#include "api/checked_plan.hpp"
#include "api/limits.hpp"
#include "model/two_proportions/enumeration.hpp"
#include "model/two_proportions/score.hpp"
#include "numeric/standard_normal.hpp"
#include "plan/futility.hpp"

namespace kw::api {
namespace {

constexpr double most_baselines = 200;
/// 1 − 0.85 is not quite 0.15.
constexpr double rounding = 1e-12;

/// The chance of a wrong decision under the user's theta0 or theta1, if A's rate is `baseline`.
double enumerated_error(const ZModel& model, const Table& table, int hypothesis, double baseline) {
  const CheckedPlan checked(table);
  const Action right = checked.frame.decision_for(hypothesis);
  const bool overrules = hypothesis == 0 && table.non_binding;
  std::vector<CountedLook> looks;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const Look look = checked.look(i);
    looks.push_back(
        {overrules && i + 1 < table.size() ? overruled(look, right) : look, model.in_a(look.n)});
  }
  const double rate = baseline + (hypothesis == 0 ? table.theta0 : table.theta1);
  const PerDecision decided =
      enumerate_decisions(looks, table.theta0, baseline, std::clamp(rate, 0.0, 1.0));
  return decided[(right + 1) % 3] + decided[(right + 2) % 3];
}

}  // namespace

TwoProportions::TwoProportions(const Fields& fields)
    : TwoProportions(fields.number("baseline"), allocation_in(fields), fields.find("information")) {
}

TwoProportions::TwoProportions(double baseline, double allocation,
                               std::optional<double> information)
    : ZModel(1, {.range = {-1, 1}}, allocation), baseline_(baseline), planned_(information) {
  require_chance("baseline", baseline);
  if (information) require_positive("information", *information, 1e-9, 1e18);
}

void TwoProportions::check_theta(const std::string& field, double theta, bool hypothesis) const {
  const double room = hypothesis ? rounding : -rounding;
  if (Range{room, 1 - room}.holds(baseline_ + theta)) return;
  require(false, field,
          "between " + show(-baseline_) + " and " + show(1 - baseline_) +
              ", so that B's rate is between 0 and 1",
          theta, {.name = "range", .least = -baseline_, .most = 1 - baseline_, .open = hypothesis});
}

/// Farrington and Manning's fixed size has the standard error under H0 with z_α, and that under H1
/// with z_β. This information gives the normal problem that size.
double TwoProportions::information_at(const Thetas& thetas, double weight) const {
  const double share_a = 1 / (1 + allocation.value_or(1));
  double sd = 0;
  for (const double theta : {thetas.theta1, thetas.theta2.value_or(thetas.theta1)}) {
    const TwoRates rates{baseline_, baseline_ + theta, share_a, 1 - share_a};
    sd = std::max(sd, std::lerp(std::sqrt(rates.restricted(thetas.theta0).variance()),
                                std::sqrt(rates.variance()), weight));
  }
  return 1 / (sd * sd);
}

double TwoProportions::information(const Thetas& thetas) const {
  return planned_ ? *planned_ : information_at(thetas, 0.5);
}

std::shared_ptr<const Model> TwoProportions::planned(const Thetas& thetas, double alpha,
                                                     double beta) const {
  const double z_alpha = std::max(normal_deviate(thetas.theta2 ? alpha / 2 : alpha), 1e-9);
  const double z_beta = std::max(normal_deviate(beta), 0.0);
  return std::make_shared<TwoProportions>(baseline_, allocation.value_or(1),
                                          information_at(thetas, z_beta / (z_alpha + z_beta)));
}

Summary TwoProportions::summarise(const Analysis& analysis, const Thetas& thetas,
                                  const std::string& field) const {
  const std::vector<Arm>& arms = analysis.arms;
  require_form(!arms.empty() && arms[0].events && arms[1].events, field,
               "{ a, b }, each { n, events },");
  std::array<double, 2> shares{};
  for (std::size_t i = 0; i < 2; ++i) {
    const double events = arms[i].events.value_or(0);
    require_whole(arm_name(field, i) + ".n", arms[i].n, 1, largest_size / 2);
    require_whole(arm_name(field, i) + ".events", events, 0, arms[i].n);
    shares[i] = events / arms[i].n;
  }
  const TwoRates rates{shares[0], shares[1], arms[0].n, arms[1].n};
  return {arms[0].n + arms[1].n, rates.score(thetas.theta0), rates.b - rates.a,
          1 / rates.restricted(thetas.theta0).variance()};
}

std::optional<double> TwoProportions::exact_alpha(const Table& plan) const {
  if (plan.n.back() > most_enumerated()) return std::nullopt;
  return enumerated_error(*this, plan, 0, baseline_);
}

ExactRisks exact_risks(const Table& table, const std::vector<double>& baselines) {
  const auto& model = model_for<TwoProportions>(table, "exactRisks", "two-proportions");
  const CheckedPlan checked(table);
  if (const double most = model.most_enumerated(); table.n.back() > most) {
    throw Error(Fault::too_large, "n",
                "Exact risks need a plan of at most " + show(most) + " subjects.",
                {.name = "range", .value = table.n.back(), .most = most});
  }
  const auto count = static_cast<double>(baselines.size());
  require(count <= most_baselines, "baselines", "a list of at most 200 rates", count);
  const Range allowed{-std::min({table.theta0, table.theta1, 0.0}),
                      1 - std::max({table.theta0, table.theta1, 0.0})};
  ExactRisks risks;
  for (std::size_t i = 0; i < baselines.size(); ++i) {
    const double rate = allowed.clamp(baselines[i]);
    if (std::abs(rate - baselines[i]) > rounding) {
      require_within(indexed("baselines", i), baselines[i], allowed.lo + 0.0, allowed.hi);
    }
    risks.alpha.push_back(enumerated_error(model, table, 0, rate));
    risks.beta.push_back(enumerated_error(model, table, 1, rate));
  }
  return risks;
}

}  // namespace kw::api
