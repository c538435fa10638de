#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

/// The method in its plainest form: the backward recursion of Novikov and Farkhshatov, arXiv
/// 2203.13957, with their equation numbers. The inductions in this folder compute the same minimum,
/// faster and without underflow, and the tests hold them to this one.
namespace kw::plain {

/// A distribution in an exponential family on 0, 1, 2, …, equation (12). A sequence of n
/// observations with sum s has the probability first^n × ratio^s × ∏ h(x).
struct Member {
  double first;
  double ratio;
};

/// The least Lagrangian N(θ) + λ0 α + λ1 β, equation (2), over all tests that take at most
/// `horizon` observations. h[x] is the family's base measure. The factor ∏ h(x) is common to every
/// term of V, so it is left out, and V depends on the sequence only through its sum.
inline double least_lagrangian(std::span<const double> h, Member theta0, Member theta1,
                               Member theta, std::array<double, 2> lambda, std::size_t horizon) {
  const auto f = [](Member member, std::size_t n, std::size_t s) {
    return std::pow(member.first, n) * std::pow(member.ratio, s);
  };
  std::vector<double> next;
  for (std::size_t n = horizon + 1; n-- > 0;) {
    std::vector<double> value((n * (h.size() - 1)) + 1);
    for (std::size_t s = 0; s < value.size(); ++s) {
      // To stop costs the cheaper of the two errors, (8). At the horizon there is no choice, (3).
      const double stopping = std::min(lambda[0] * f(theta0, n, s), lambda[1] * f(theta1, n, s));
      if (n == horizon) {
        value[s] = stopping;
        continue;
      }
      // To continue costs one observation under θ, and the value at the next step, (5).
      double continuing = f(theta, n, s);
      for (std::size_t x = 0; x < h.size(); ++x) continuing += h[x] * next[s + x];
      // The cheaper action is taken, (4) and (7), but the first observation always is, (6).
      value[s] = n == 0 ? continuing : std::min(stopping, continuing);
    }
    next = std::move(value);
  }
  return next[0];
}

}  // namespace kw::plain
