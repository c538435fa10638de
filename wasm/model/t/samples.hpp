#pragma once

#include <map>

#include "model/t/cosine.hpp"

namespace kw::student {

/// One sample of n, or two of n each, and the scale on which the solver sees them.
///
/// The estimate d = t / √information has a variance of about (1 + κ θ²) / information. Its
/// variance-stabilising transformation is the solver's θ, and n times that is the solver's
/// statistic. That is close to a sum of n unit normals, however far θ is from 0.
class Samples {
 public:
  /// There is no t before this size.
  static constexpr double least_size = 2;

  explicit Samples(int count)
      : count_(count), root_kappa_(std::sqrt(0.5) / count), unit_(root_kappa_ * std::sqrt(count)) {}
  Samples(const Samples&) = delete;
  Samples& operator=(const Samples&) = delete;

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] double freedom(double n) const { return count_ * (n - 1); }
  [[nodiscard]] double information(double n) const { return n / count_; }
  /// The reference lasts as long as this.
  [[nodiscard]] const Cosine& cosine(double n) const {
    if (last_ == nullptr || last_->information() != information(n)) {
      last_ = &cosines_.try_emplace(n, freedom(n) + 1, information(n)).first->second;
    }
    return *last_;
  }

  [[nodiscard]] double stabilised(double effect) const {
    return std::asinh(root_kappa_ * effect) / unit_;
  }
  [[nodiscard]] double effect(double stabilised) const {
    return std::sinh(unit_ * stabilised) / root_kappa_;
  }
  [[nodiscard]] double sum_of_t(double n, double t) const {
    return n * stabilised(t / std::sqrt(information(n)));
  }
  [[nodiscard]] double t_of_sum(double n, double sum) const {
    return effect(sum / n) * std::sqrt(information(n));
  }
  [[nodiscard]] double c_of_sum(double n, double sum) const {
    return cosine_of(t_of_sum(n, sum), freedom(n));
  }
  [[nodiscard]] double tangent_of_sum(double n, double sum) const {
    return t_of_sum(n, sum) / std::sqrt(freedom(n));
  }
  [[nodiscard]] double tangent_per_sum(double n, double sum) const {
    return std::cosh(unit_ * sum / n) / std::sqrt(n * freedom(n));
  }
  [[nodiscard]] double sum_of_c(double n, double c) const {
    return sum_of_t(n, t_of(c, freedom(n)));
  }

 private:
  int count_;
  double root_kappa_;
  double unit_;
  mutable std::map<double, Cosine> cosines_;
  mutable const Cosine* last_ = nullptr;
};

}  // namespace kw::student
