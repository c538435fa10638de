#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>

#include "numeric/range.hpp"

namespace kw {

/// What a plan does with a sum: decides for the lowest hypothesis, for the highest, for the one
/// between them in a two-sided test, or goes on. The decisions come first, and index arrays.
enum Action : std::uint8_t { low, high, middle, continuing };

/// A number for each decision, or for the hypothesis that makes it the right one.
using PerDecision = std::array<double, 3>;

/// A set of actions.
class Actions {
 public:
  constexpr Actions() = default;
  constexpr Actions(std::initializer_list<Action> members) {
    for (const Action member : members) bits_ |= 1U << member;
  }

  [[nodiscard]] constexpr bool has(Action action) const { return (bits_ >> action & 1U) != 0; }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
  constexpr Actions operator&(Actions other) const { return of(bits_ & other.bits_); }
  constexpr Actions operator|(Actions other) const { return of(bits_ | other.bits_); }
  constexpr Actions operator-(Actions other) const { return of(bits_ & ~other.bits_); }
  constexpr bool operator==(const Actions&) const = default;

 private:
  static constexpr Actions of(unsigned bits) {
    Actions set;
    set.bits_ = bits;
    return set;
  }

  std::uint8_t bits_ = 0;
};

inline constexpr Actions any_decision{low, high, middle};
inline constexpr Actions any_action{low, high, middle, continuing};

/// The sums greater than `above` and at most `upto`, which share an action. On counts both are
/// whole numbers or infinite.
struct Region {
  double above;
  double upto;
  Action action;

  [[nodiscard]] bool empty() const { return !(above < upto); }
  [[nodiscard]] Cells cells() const { return {to_count(above) + 1, to_count(upto)}; }

  /// Gives its chance as inclusive tails, by calling add(limit, is_lower_tail, sign) for each. A
  /// region with two ends is a difference, which is accurate if both tails are small: ask for lower
  /// tails when the likely sums lie above it. The region of all sums is the lower tail at infinity.
  template <typename Add>
  void as_tails(double spacing, bool lower, Add add) const {
    if (above == -infinity) return add(upto, true, 1.0);
    if (upto == infinity) return add(above + spacing, false, 1.0);
    add(lower ? upto : above + spacing, lower, 1.0);
    add(lower ? above : upto + spacing, lower, -1.0);
  }
};

/// What a plan does after n observations: a few rising edges, with an action between each pair.
/// No region is empty, and neighbours differ in their action.
class Look {
 public:
  /// As many as a two-sided look has: low, continue, middle, continue, high.
  static constexpr int most_regions = 5;

  double n = 0;

  Look() = default;
  Look(double n, Action everywhere) : n(n), actions_{everywhere} {}
  /// Decides low up to the first edge, goes on up to the second, and decides high beyond it.
  Look(double n, double low_edge, double high_edge);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] Region operator[](int index) const {
    return {index == 0 ? -infinity : edges_[index - 1],
            index + 1 == size_ ? infinity : edges_[index], actions_[index]};
  }
  [[nodiscard]] Action at(double sum) const {
    int index = 0;
    while (index + 1 < size_ && sum > edges_[index]) ++index;
    return actions_[index];
  }

  /// From the first sum that goes on to the last. If none does, it is empty, at the first edge.
  [[nodiscard]] Region going() const {
    int first = 0;
    int last = size_ - 1;
    while (first <= last && actions_[first] != continuing) ++first;
    if (first > last) return {(*this)[0].upto, (*this)[0].upto, continuing};
    while (actions_[last] != continuing) --last;
    return {(*this)[first].above, (*this)[last].upto, continuing};
  }
  [[nodiscard]] bool closed() const { return going().empty(); }

  /// Whether it is low, continue, high, as nearly every look of a one-sided plan is.
  [[nodiscard]] bool ordinary() const {
    return size_ == 3 && actions_[0] == low && actions_[1] == continuing && actions_[2] == high;
  }
  /// The first region with this action, or an empty one.
  [[nodiscard]] Region find(Action action) const {
    for (const Region region : *this) {
      if (region.action == action) return region;
    }
    return {infinity, -infinity, action};
  }
  /// Whether the actions come in the order low, continue, middle, continue, high, with any of them
  /// left out.
  [[nodiscard]] bool plain() const;
  /// Whether the API's Plan can hold it: it is plain, or it has a `cut`, which means one stretch
  /// that goes on, and no stopped sum that decides high below one that decides low.
  [[nodiscard]] bool holdable() const;

  /// Gives a region its action. If the result would have too many regions it changes nothing, and
  /// returns false.
  bool paint(Region region);
  /// The look with each edge moved by a rising function.
  template <typename Move>
  [[nodiscard]] Look moved(double new_n, Move move) const {
    Look look(new_n, continuing);
    look.size_ = 0;
    double above = -infinity;
    for (int i = 0; i < size_; ++i) {
      const double upto = i + 1 == size_ ? infinity : move(edges_[i]);
      look.append({above, upto, actions_[i]});
      above = upto;
    }
    return look;
  }

  bool operator==(const Look& other) const;

  struct Iterator {
    const Look* look;
    int index;

    Region operator*() const { return (*look)[index]; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  [[nodiscard]] Iterator end() const { return {this, size_}; }

 private:
  /// Adds a region after the last, which must end where this one starts.
  bool append(Region region) {
    if (region.empty() || (size_ > 0 && actions_[size_ - 1] == region.action)) return true;
    if (size_ == most_regions) return false;
    if (size_ > 0) edges_[size_ - 1] = region.above;
    actions_[size_++] = region.action;
    return true;
  }

  std::array<double, most_regions - 1> edges_{};
  std::array<Action, most_regions> actions_{continuing};
  std::uint8_t size_ = 1;
};

inline Look::Look(double n, double low_edge, double high_edge) : n(n), size_(0) {
  append({-infinity, low_edge, low});
  append({low_edge, high_edge, continuing});
  append({std::max(low_edge, high_edge), infinity, high});
}

}  // namespace kw
