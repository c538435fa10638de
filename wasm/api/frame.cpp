#include "api/frame.hpp"

namespace kw::api {
namespace {

void refuse_same(bool same, const std::string& field, double theta) {
  if (!same) return;
  throw Error(Fault::invalid, field,
              field + " must differ from theta0, but both are " + show(theta) + ".",
              {.name = "same-values"});
}

}  // namespace

Frame::Frame(const Question& given) : question_(given), inner_{*given.model} {
  const Model& model = *given.model;
  model.check_theta("theta0", given.theta0, true);
  model.check_theta("theta1", given.theta1, true);
  refuse_same(given.theta0 == given.theta1, "theta1", given.theta0);
  if (given.theta2) {
    model.allow(true, "theta2");
    model.check_theta("theta2", *given.theta2, true);
    require(
        given.theta1 > given.theta0 ? *given.theta2 < given.theta0 : *given.theta2 > given.theta0,
        "theta2", "on the other side of theta0 (" + show(given.theta0) + ") from theta1",
        *given.theta2, {.name = "same-side"});
  }
  static_cast<Thetas&>(question_) = model.tested(given);

  scale_ = model.scale(question_);
  const double null = scale_->theta_in(question_.theta0);
  const double first = scale_->theta_in(question_.theta1);
  const double other = given.theta2 ? scale_->theta_in(*given.theta2) : null;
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

double Frame::theta_in(const std::string& field, double theta) const {
  model().check_theta(field, theta, false);
  return scale_->theta_in(theta);
}

double Frame::theta_out(double theta) const {
  for (const double given :
       {question_.theta0, question_.theta1, question_.theta2.value_or(question_.theta0)}) {
    if (theta == scale_->theta_in(given)) return given;
  }
  return scale_->theta_out(theta);
}

Action Frame::turned(Action action) const {
  if (scale_->units().unit > 0) return action;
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
    return inward ? scale_->statistic_in({n, sum}) : scale_->statistic_out({n, sum});
  };
  if (scale_->units().unit > 0) return look.moved(n, move);
  // Only counts are mirrored.
  Look mirror(n, continuing);
  for (const Region region : look) {
    mirror.paint({-infinity, move(region.above) - 1, turned(region.action)});
  }
  return mirror;
}

}  // namespace kw::api
