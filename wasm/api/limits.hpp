#pragma once

#include "api/frame.hpp"

namespace kw::api {

/// The most observations, the largest total of counts, and the longest time.
inline constexpr double largest_size = 1e15;
inline constexpr double largest_count = 4e15;
inline constexpr double longest_time = 1e50;
/// Beyond this total of counts the special functions take seconds.
inline constexpr double largest_estimable_total = 1e11;

/// A look's size: a whole number above the one before it, and at most `most`.
void require_size_after(const std::string& field, double n, double before, double most);

/// Refuses lifetimes so skewed that groups of this size would need ever more panels.
void require_smooth_enough(const Family& family, double group);

/// Refuses a plan that would take too long to evaluate.
void require_affordable(const Plan& plan);

}  // namespace kw::api
