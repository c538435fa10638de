#include "model/statistic.hpp"

namespace kw {

Range Statistic::possible(const Family& family, double n, double theta) const {
  if (n == 0 || family.certain(theta)) return {n * family.mean(theta), n * family.mean(theta)};
  return {n * family.support().lo, n * family.support().hi};
}

double Statistic::density(const Family& family, Position at, double theta) const {
  if (family.certain(theta)) return at.sum == at.n * family.mean(theta) ? 1 : 0;
  return family.density(at.sum, at.n, theta);
}

double Statistic::tail(const Family& family, Position at, double theta, bool lower) const {
  if (family.certain(theta)) {
    const double only = at.n * family.mean(theta);
    return (lower ? only <= at.sum : only >= at.sum) ? 1 : 0;
  }
  return lower ? family.at_most(at.sum, at.n, theta) : family.at_least(at.sum, at.n, theta);
}

Walk Statistic::walk(const Family& family, double theta) const {
  // A sampler is slow to make, and most plans have one size of first group and one of the others.
  struct Group {
    double size = 0;
    Sampler draw;
  };
  return [&family, theta, first = Group{}, later = Group{}](Position from, double size,
                                                            Random& random) mutable {
    Group& group = from.n == 0 ? first : later;
    if (group.size != size) group = {size, family.sampler(size, theta)};
    return from.sum + group.draw(random);
  };
}

double Statistic::log_ratio(const Family& family, Position at, double theta, double base) const {
  if (!family.certain(theta)) return family.log_ratio(theta, base).at(at.n, at.sum);
  return theta == 0 ? -at.n * family.log_ratio(0, base).drift : -at.sum * std::log(base);
}

void Statistic::ratios(const Family& family, Position first, double theta, double base,
                       std::span<double> row) const {
  for (double& ratio : row) {
    ratio = std::exp(std::min(log_ratio(family, first, theta, base), largest_log_ratio));
    ++first.sum;
  }
}

std::shared_ptr<const Statistic> Statistic::after(Position /*from*/) const {
  return independent_sum();
}

std::shared_ptr<const Statistic> independent_sum() {
  static const auto sum = std::make_shared<const Statistic>();
  return sum;
}

}  // namespace kw
