#include "api/model.hpp"

#include "api/limits.hpp"

namespace kw::api {
namespace {

bool possible(const Model& model, Position at) {
  return model.statistics(at.n).holds(at.sum) &&
         (!model.family->discrete() || at.sum == std::floor(at.sum));
}

}  // namespace

double Scale::theta_in(double theta) const {
  const double origin = units_.origin / process_.family->trials();
  return process_.nearest((process_.nearest(theta) - origin) / units_.unit) + 0.0;  // never −0
}

double Scale::theta_out(double theta) const {
  const double own = units_.origin / process_.family->trials() + units_.unit * theta;
  return theta == process_.nearest(theta) ? process_.nearest(own) : own;
}

/// Neumaier's compensated sum, which keeps the total of many measurements exact.
std::optional<double> Tally::add(Entry entry) {
  const double value = entry.values.front();
  const double next = total_ + value;
  lost_ += std::abs(total_) >= std::abs(value) ? (total_ - next) + value : (value - next) + total_;
  total_ = next;
  return total_ + lost_;
}

void Model::allow(bool used, const char* option, const std::string& field) const {
  const char* const words = used ? excludes(option) : nullptr;
  if (words != nullptr) exclude(true, field.empty() ? option : field, "family", words);
}

void Model::check_entry(const char* list, std::size_t index, Entry entry) const {
  const Position total{entry.n, entry.values.front()};
  if (!possible(*this, total)) check_statistic(indexed(list, index), total);
}

Range Model::statistics(double n) const {
  const Range support = family->support();
  const double largest = family->discrete() ? largest_count : 1e100;
  if (n == 0) return {0, timed ? largest : 0};
  return {std::max(n * support.lo, -largest), std::min(n * support.hi, largest)};
}

void Model::check_statistic(const std::string& field, Position at) const {
  if (possible(*this, at)) return;
  const Range values = statistics(at.n);
  if (family->discrete()) require_whole(field, at.sum, values.lo, values.hi);
  require(at.sum >= 0 || values.lo < 0, field, "0 or more", at.sum, {.name = "range", .least = 0});
  require_within(field, at.sum, values.lo, values.hi);
}

double Fields::number(const char* key, std::optional<double> otherwise) const {
  const std::optional<double> given = find(key);
  const double value = given.value_or(otherwise.value_or(infinity));
  if (std::isfinite(value)) return value;
  throw Error(Fault::invalid, key, std::string(key) + " must be a number for this family.");
}

}  // namespace kw::api
