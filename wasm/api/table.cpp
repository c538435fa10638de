#include "api/table.hpp"

#include <stdexcept>

#include "api/limits.hpp"

namespace kw::api {
namespace {

/// `below` gives the edge between a limit and the sums under it.
template <typename Below>
Look look_of(const Columns& columns, std::size_t i, Below below) {
  const double low_edge = std::min(columns.low[i], below(columns.high[i]));
  const double high_edge = below(columns.high[i]);
  Look look(columns.n[i], low_edge, high_edge);
  if (!columns.inner_low.empty()) {
    look.paint({std::max(below(columns.inner_low[i]), low_edge),
                std::min(columns.inner_high[i], high_edge), middle});
  }
  if (!columns.cut.empty() && columns.cut[i] != columns.low[i]) {
    look.paint({columns.cut[i], low_edge, high});
    look.paint({high_edge, columns.cut[i], low});
  }
  return look;
}

/// The limits of one look. A region with no end gets one beyond every sum that a run can have.
class RowWriter {
 public:
  RowWriter(const Family& family, const Look& look)
      : look_(look),
        spacing_(family.spacing()),
        outer_(look.plain() ? Region{look.find(kw::low).upto, look.find(kw::high).above, continuing}
                            : look.going()) {
    const double largest = family.discrete() ? largest_count : 1e300;
    possible_ = {std::max(look.n * family.support().lo, -largest),
                 std::min(look.n * family.support().hi, largest)};
  }

  [[nodiscard]] double low() const { return up_to(outer_.above); }
  [[nodiscard]] double high() const { return from(outer_.upto); }
  [[nodiscard]] double inner_low() const {
    const Region wedge = look_.find(middle);
    return std::min(from(wedge.above), wedge.empty() ? infinity : wedge.upto);
  }
  [[nodiscard]] double inner_high() const {
    const Region wedge = look_.find(middle);
    return wedge.empty() ? -infinity : std::max(up_to(wedge.upto), inner_low());
  }

  /// At a plain look, any cut from the low limit to just under the high one says the same.
  [[nodiscard]] double cut() const {
    if (look_.plain()) return low() > -infinity ? low() : high() < infinity ? high() - 1 : 0;
    double cut = possible_.lo - 1;
    for (const Region region : look_) {
      if (region.action == kw::low) cut = up_to(region.upto);
    }
    return cut;
  }

 private:
  [[nodiscard]] double up_to(double edge) const { return edge == infinity ? possible_.hi : edge; }
  [[nodiscard]] double from(double edge) const {
    return edge == -infinity ? possible_.lo : edge + spacing_;
  }

  const Look& look_;
  double spacing_;
  Region outer_;
  Range possible_{};
};

class RowCheck {
 public:
  RowCheck(const Model& model, const Columns& columns, const std::string& prefix)
      : model_(model), columns_(columns), prefix_(prefix), discrete_(model.family->discrete()) {}

  void operator()(std::size_t row) {
    i_ = row;
    check_size();
    const Limit low = limit("low", columns_.low);
    const Limit high = limit("high", columns_.high);
    if (!columns_.cut.empty()) limit("cut", columns_.cut);
    require_order(low, high, discrete_);
    model_.check_look(columns_, row, prefix_);
    if (columns_.inner_low.empty()) return;

    const Limit inner_low = limit("innerLow", columns_.inner_low);
    const Limit inner_high = limit("innerHigh", columns_.inner_high);
    if (std::isinf(inner_low.value) && std::isinf(inner_high.value)) return;
    if (std::isinf(inner_low.value) || std::isinf(inner_high.value)) {
      const std::string field = name(std::isinf(inner_low.value) ? "innerLow" : "innerHigh");
      throw Error(Fault::invalid, field,
                  field + " must be a number: a look has both inner limits, or neither.");
    }
    require_order(low, inner_low, discrete_);
    require_order(inner_low, inner_high, false);
    require_order(inner_high, high, discrete_);
  }

 private:
  struct Limit {
    const char* column;
    double value;
  };

  [[nodiscard]] std::string name(const char* column) const { return prefix_ + indexed(column, i_); }

  void check_size() const {
    const double n = columns_.n[i_];
    const double before = i_ == 0 ? 0 : columns_.n[i_ - 1];
    const double most = std::min(largest_size, model_.population());
    if (!(n > before && n <= most && n == std::floor(n))) {
      require_size_after(name("n"), n, before, most);
    }
    if (i_ == 0) require_whole(name("n"), n, model_.sizes().least, most);
  }

  Limit limit(const char* column, const std::vector<double>& values) const {
    const double value = values[i_];
    if (discrete_ && std::isfinite(value) &&
        (value != std::floor(value) || std::abs(value) > largest_count)) {
      require(false, name(column), "a whole number of at most 15 digits", value,
              {.name = "range", .least = -largest_count, .most = largest_count, .whole = true});
    }
    return {column, value};
  }

  void require_order(Limit lower, Limit upper, bool strict) const {
    if (strict ? lower.value < upper.value : lower.value <= upper.value) return;
    require(
        false, name(lower.column),
        (strict ? "less than " : "at most ") + name(upper.column) + " (" + show(upper.value) + ")",
        lower.value, {.name = "range", .most = upper.value, .open = strict});
  }

  const Model& model_;
  const Columns& columns_;
  const std::string& prefix_;
  bool discrete_;
  std::size_t i_ = 0;
};

}  // namespace

void check_columns(const Question& question, const Columns& columns, const std::string& prefix) {
  const std::string n = prefix + "n";
  if (columns.n.empty()) throw Error(Fault::invalid, n, n + " must list at least one look.");
  if (const auto count = static_cast<double>(columns.size()); count > most_looks) {
    throw Error(Fault::too_large, n,
                n + " may list at most " + show(most_looks) + " looks. Look after larger groups.",
                {.name = "too-many-looks", .value = count, .most = most_looks});
  }
  exclude(!columns.cut.empty() && question.theta2, prefix + "cut", "theta2");
  question.model->allow(!columns.cut.empty(), "cut", prefix + "cut");
  need(!columns.inner_low.empty(), prefix + "innerLow", question.theta2.has_value(), "theta2");
  RowCheck check(*question.model, columns, prefix);
  for (std::size_t i = 0; i < columns.size(); ++i) check(i);
}

std::vector<Look> looks_in(const Frame& frame, const Columns& columns) {
  const double spacing = frame.inner().family->spacing();
  std::vector<Look> looks;
  looks.reserve(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    looks.push_back(frame.look_in(look_of(columns, i, [&](double sum) { return sum - spacing; })));
  }
  return looks;
}

Look row_as_look(const Family& family, const Columns& columns, std::size_t i) {
  return look_of(columns, i, [&](double sum) {
    return family.discrete() || std::isinf(sum) ? sum - 1 : std::nextafter(sum, -infinity);
  });
}

Columns columns_out(const Frame& frame, std::span<const Look> looks) {
  const bool plain =
      std::all_of(looks.begin(), looks.end(), [](const Look& look) { return look.plain(); });
  Columns columns;
  for (const Look& inner : looks) {
    if (!plain && (frame.two_sided() || !inner.holdable())) {
      throw std::logic_error("a look has a shape that no plan can hold.");
    }
    const Look look = frame.look_out(inner);
    const RowWriter row(*frame.inner().family, look);
    columns.n.push_back(look.n);
    columns.low.push_back(row.low());
    columns.high.push_back(row.high());
    if (!plain) columns.cut.push_back(row.cut());
    if (!frame.two_sided()) continue;
    columns.inner_low.push_back(row.inner_low());
    columns.inner_high.push_back(row.inner_high());
  }
  return columns;
}

}  // namespace kw::api
