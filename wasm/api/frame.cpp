#include "api/frame.hpp"

namespace kw::api {
namespace {

constexpr double largest_lot = 1e9;

void refuse_same(bool same, const std::string& field, double theta) {
  if (!same) return;
  throw Error(Fault::invalid, field,
              field + " must differ from theta0, but both are " + show(theta) + ".",
              {.name = "same-values"});
}

}  // namespace

Model make_model(const std::string& family,
                 const std::function<std::optional<double>(const char*)>& field) {
  const auto needed = [&](const char* key) {
    if (const std::optional<double> value = field(key); value && std::isfinite(*value)) {
      return *value;
    }
    throw Error(Fault::invalid, key, std::string(key) + " must be a number for this family.");
  };
  const bool lot = family == "hypergeometric";
  const bool groups = family == "two-groups";
  Model model;
  model.timed = family == "time-on-test";
  model.family = make_family(lot || groups ? "bernoulli"
                             : model.timed ? "exponential"
                                           : family,
                             needed);
  exclude(!lot && field("lotSize"), "lotSize", "family", "any family but hypergeometric");
  exclude(!groups && field("allocation"), "allocation", "family", "any family but two-groups");
  if (lot) {
    model.lot_size = needed("lotSize");
    require_whole("lotSize", model.lot_size, 1, largest_lot);
  }
  if (groups) model.groups = TwoGroups(field("allocation") ? needed("allocation") : 1);
  return model;
}

Frame::Frame(const Question& given) : question_(given), inner_{given.model} {
  const Model& model = given.model;
  check("theta0", given.theta0, true);
  check("theta1", given.theta1, true);
  refuse_same(given.theta0 == given.theta1, "theta1", given.theta0);
  if (given.theta2) {
    exclude(model.lot() || model.timed, "theta2", "family", model.lot() ? "a lot" : "time on test");
    check("theta2", *given.theta2, true);
    require(
        given.theta1 > given.theta0 ? *given.theta2 < given.theta0 : *given.theta2 > given.theta0,
        "theta2", "on the other side of theta0 (" + show(given.theta0) + ") from theta1",
        *given.theta2, {.name = "same-side"});
  }
  if (model.lot()) round_to_items();

  const double least =
      std::min({question_.theta0, question_.theta1, question_.theta2.value_or(infinity)});
  units_ = model.family->units(model.groups ? model.groups->chance(least) : least);
  const double null = scaled(question_.theta0);
  const double first = scaled(question_.theta1);
  const double other = given.theta2 ? scaled(*given.theta2) : null;
  refuse_same(first == null, "theta1", question_.theta0);
  refuse_same(given.theta2 && other == null, "theta2", question_.theta0);
  inner_.theta0 = std::min(first, other);
  inner_.theta1 = std::max(first, other);
  const auto [for_other, for_first] = first > other ? std::pair(low, high) : std::pair(high, low);
  decisions_ = {for_other, for_first, middle};
  if (given.theta2) {
    inner_.theta_middle = null;
    decisions_ = {middle, for_first, for_other};
  }
}

void Frame::check(const std::string& field, double theta, bool hypothesis) const {
  if (!question_.model.groups) return question_.model.family->check(field, theta, hypothesis);
  require_within(field, theta, 0, 1e9);
  if (hypothesis && theta > 0) require_at_least(field, theta, 1e-50);
}

/// Apart, so that the plan keeps its risks at the shares asked for too.
void Frame::round_to_items() {
  const double size = question_.model.lot_size;
  const bool rising = question_.theta0 < question_.theta1;
  double& smaller = rising ? question_.theta0 : question_.theta1;
  double& larger = rising ? question_.theta1 : question_.theta0;
  smaller = count_at_most(smaller * size, 1) / size;
  larger = (count_below(larger * size, 1) + 1) / size;
}

double Frame::scaled(double theta) const {
  const Model& model = question_.model;
  const double own = model.groups ? model.groups->chance(theta) : model.nearest(theta);
  return model.nearest((own - units_.origin / model.family->trials()) / units_.unit) +
         0.0;  // never −0
}

double Frame::theta_in(const std::string& field, double theta) const {
  check(field, theta, false);
  return scaled(theta);
}

double Frame::theta_of_mean(double mean) const {
  const Model& model = question_.model;
  return model.groups ? model.groups->ratio(mean) : mean / model.family->trials();
}

double Frame::theta_out(double theta) const {
  for (const double given :
       {question_.theta0, question_.theta1, question_.theta2.value_or(question_.theta0)}) {
    if (theta == scaled(given)) return given;
  }
  const Model& model = question_.model;
  const double own = units_.origin / model.family->trials() + units_.unit * theta;
  if (model.groups) return model.groups->ratio(own);
  return theta == model.nearest(theta) ? model.nearest(own) : own;
}

Action Frame::turned(Action action) const {
  if (units_.unit > 0) return action;
  return action == low ? high : action == high ? low : action;
}

Status Frame::status(Action action) const {
  return action == continuing      ? Status::going
         : action == decisions_[0] ? Status::accept
                                   : Status::reject;
}

Split Frame::split(const PerDecision& decided) const {
  if (!two_sided()) return {decided[decisions_[0]], decided[decisions_[1]]};
  return {decided[middle], decided[low] + decided[high], decided[turned(low)],
          decided[turned(high)]};
}

Look Frame::convert(const Look& look, bool inward) const {
  const double n = look.n;
  const auto move = [&](double sum) {
    return inward ? units_.from_user(n, sum) : units_.to_user(n, sum);
  };
  if (units_.unit > 0) return look.moved(n, move);
  // Only counts are mirrored.
  Look mirror(n, continuing);
  for (const Region region : look) {
    mirror.paint({-infinity, move(region.above) - 1, turned(region.action)});
  }
  return mirror;
}

}  // namespace kw::api
