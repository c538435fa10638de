#include "model/t/backward.hpp"

#include "model/t/rotation.hpp"

namespace kw::student {
namespace {

/// Along a panel, the log ratio of two costs changes by no more than this.
constexpr double steepest_rise = 4;
constexpr double widest_panel = 0.5;
/// The chance that a window leaves out, over the chance that the setting calls negligible.
constexpr double window_slack = 1e7;
constexpr double work_per_piece = 300;

/// log Σ factor × exp(power)
class LogSum {
 public:
  void add(double factor, double power) {
    if (!(factor > 0) || power == -infinity) return;
    if (power > scale_) {
      total_ = total_ * std::exp(scale_ - power) + factor;
      scale_ = power;
    } else {
      total_ += factor * std::exp(power - scale_);
    }
  }
  [[nodiscard]] double value() const { return scale_ + std::log(total_); }

 private:
  double total_ = 0;
  double scale_ = -infinity;
};

/// Holds log U(c), where U is the value times the likelihood ratio of the base to θ = 0. The step
/// of U is that at θ = 0, which has a closed form, and its logarithm is smooth however steep U is.
class Backward final : public BackwardStep {
 public:
  Backward(const Samples& samples, StepSetting setting)
      : samples_(samples),
        base_(samples.effect(setting.base)),
        effects_{samples.effect(setting.spread.lo), samples.effect(setting.spread.hi)},
        reach_(std::sqrt(-2 * std::log(window_slack * setting.negligible))),
        fineness_(setting.fineness) {}

  void set_value(double n, std::span<const ValuePiece> pieces, bool jumps) override {
    const Cosine& law = samples_.cosine(n);
    Value value{n};
    std::vector<Range> continuing;
    for (const ValuePiece& piece : pieces) {
      const Range range{samples_.c_of_sum(n, piece.sums.lo), samples_.c_of_sum(n, piece.sums.hi)};
      Costs costs{range.hi};
      for (const auto& [theta, weight] : piece.costs) {
        costs.terms.push_back({samples_.effect(theta), weight});
      }
      const std::size_t first = value.panels.size();
      lay(value.panels, range, piece.continues ? features_ : Features{}, law);
      if (piece.continues) {
        continuing.push_back(range);
        for (Panel& panel : std::span(value.panels).subspan(first)) {
          panel.fit([&](double c) { return log_cost(costs, law, c, log_expected(c)); });
        }
      }
      value.costs.push_back(std::move(costs));
    }
    value.features = features_.cut_to(continuing);
    for (const Costs& costs : value.costs) {
      if (std::abs(costs.upto) < 1) value.features.add_limit(costs.upto, jumps ? 0 : 1);
    }
    value_ = std::move(value);
  }

  void move_to(double n) override {
    const Cosine& next = samples_.cosine(value_.n);
    const double information = samples_.information(n);
    const double between = next.dimensions() - 1;
    n_ = n;
    law_ = n == 0 ? nullptr : &samples_.cosine(n);
    root_gain_ = std::sqrt(next.information() - information);
    informative_ = {Rotation::Image::later, between, 1, 1 - information / next.information()};
    uninformative_.reset();
    between_ = {between, information};
    if (law_ == nullptr) return;
    features_ = carried(informative_, between_, value_.features);
    if (between == law_->dimensions()) return;
    const Rotation& rotation = uninformative_.emplace(Rotation::Image::later, law_->dimensions(),
                                                      between - law_->dimensions(), 0);
    halfway_.clear();
    lay(halfway_, {-1, 1}, features_, between_);
    features_ = carried(rotation, *law_, features_);
  }

  double expected(double sum) override {
    const double c = law_ == nullptr ? 0 : samples_.c_of_sum(n_, sum);
    const double log_base = law_ == nullptr ? 0 : law_->log_ratio(c, base_);
    return std::exp(std::min(log_expected(c) - log_base, largest_log_ratio));
  }

  [[nodiscard]] double work() const override { return work_; }

 private:
  /// Those of the piece that ends at `upto`, with θ as an effect size.
  struct Costs {
    double upto;
    std::vector<WeightedRatio> terms;
  };

  /// Its panels where the look stops are fitted when they are first needed.
  struct Value {
    double n = 0;
    std::vector<Costs> costs;
    Panels panels;
    Features features;
  };

  static double log_cost(const Costs& costs, const Cosine& law, double c, double log_further) {
    LogSum total;
    total.add(1, log_further);
    for (const auto& [theta, weight] : costs.terms) total.add(weight, law.log_ratio(c, theta));
    return total.value();
  }

  void lay(Panels& panels, Range range, const Features& features, const Cosine& law) const {
    const Range tangents = law.likely_tangents(effects_, reach_);
    const Range likely{cosine_of(tangents.lo, 1), cosine_of(tangents.hi, 1)};
    const double largest = law.noncentrality(std::max(-effects_.lo, effects_.hi));
    const auto widest = [&](double c) {
      // A cost whose θ is far too large for this c has no part in a sum of costs.
      const double most = (std::sqrt(law.dimensions()) * std::abs(c) + reach_) /
                          std::sqrt((1 - c) * (1 + c) * law.information());
      const Range plausible{-most, most};
      const double steepness =
          law.slope(c, plausible.clamp(effects_.hi)) - law.slope(c, plausible.clamp(effects_.lo));
      // A log ratio has its branch points at c = ±2i √ν / λ.
      const double branch = std::sqrt(c * c + 4 * law.dimensions() / (largest * largest));
      return std::min({std::max({steepest_rise / steepness, (likely.lo - c) / 2, c - likely.hi}),
                       branch / 2, widest_panel});
    };
    lay_panels(panels, range, features, widest, fineness_);
  }

  [[nodiscard]] Window window(const Rotation& rotation, const Cosine& from, double c) const {
    return rotation.window({from.radius(c, effects_.lo), from.radius(c, effects_.hi)},
                           {root_gain_ * effects_.lo, root_gain_ * effects_.hi}, reach_, fineness_);
  }

  [[nodiscard]] Features carried(const Rotation& rotation, const Cosine& from,
                                 const Features& features) const {
    const auto window_at = [&](double c) { return window(rotation, from, Range{-1, 1}.clamp(c)); };
    return rotation.carried(features, window_at, fineness_);
  }

  /// log E[exp(the panels' function at the image of c)]
  template <typename Fit>
  double log_mean(const Rotation& rotation, const Cosine& from, double c, Panels& panels, Fit fit) {
    LogSum total;
    const auto add = [&](Panel& panel, const Nodes& nodes) {
      if (!panel.fitted()) fit(panel);
      const PanelValues logs = panel.at(nodes.images);
      // The density is taken relative to its larger end, and the function to the same of its own.
      const bool rises = rotation.rises(nodes.cos[panel_nodes / 2], nodes.sin[panel_nodes / 2]);
      const int top = rises == (nodes.sin.back() > nodes.sin.front()) ? panel_nodes - 1 : 0;
      const PanelValues densities = rotation.density_ratios(nodes, nodes.cos[top], nodes.sin[top]);
      const double highest = std::max(logs.front(), logs.back());
      double sum = 0;
      for (int i = 0; i < panel_nodes; ++i) {
        sum += nodes.weights[i] * densities[i] * std::exp(logs[i] - highest);
      }
      total.add(sum, highest + rotation.log_density(nodes.cos[top], nodes.sin[top]));
      work_ += work_per_piece;
    };
    rotation.each_piece(c, window(rotation, from, c), panels, add);
    return total.value();
  }

  /// Before the last coordinate, which brings the information.
  double log_expected_halfway(double c) {
    return log_mean(informative_, between_, c, value_.panels, [&](Panel& panel) {
      const Cosine& law = samples_.cosine(value_.n);
      const auto holds = [&](const Costs& costs) { return panel.over.hi <= costs.upto; };
      const Costs& costs = *std::find_if(value_.costs.begin(), value_.costs.end(), holds);
      panel.fit([&](double each) { return log_cost(costs, law, each, -infinity); });
    });
  }

  double log_expected(double c) {
    if (!uninformative_) return log_expected_halfway(c);
    return log_mean(*uninformative_, *law_, c, halfway_, [&](Panel& panel) {
      panel.fit([&](double each) { return log_expected_halfway(each); });
    });
  }

  const Samples& samples_;
  double base_;
  Range effects_;
  double reach_;
  double fineness_;
  double work_ = 0;

  Value value_;
  // The step to that value from n observations.
  double n_ = 0;
  const Cosine* law_ = nullptr;
  double root_gain_ = 0;  // in information
  std::optional<Rotation> uninformative_;
  Cosine between_{1, 0};
  Panels halfway_;
  Rotation informative_{Rotation::Image::later, 1, 1, 1};
  Features features_;  // of the expected value
};

}  // namespace

std::unique_ptr<BackwardStep> make_backward_step(const Samples& samples, StepSetting setting) {
  return std::make_unique<Backward>(samples, setting);
}

}  // namespace kw::student
