// Times one induction of Poisson 100 against 101, and the bare loop that limits it. Prints JSON.
#include "design/dual/induction.hpp"

#include <array>
#include <chrono>
#include <cstdio>

#include "model/kernel.hpp"
#include "model/poisson.hpp"

namespace {

template <typename Work>
double least_seconds(Work work) {
  double least = kw::infinity;
  for (int repeat = 0; repeat < 9; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    least = std::min(least, time.count());
  }
  return least;
}

/// Only those that pair a continuing cell with a continuing cell of the next look.
double multiply_adds(const kw::Plan& plan, kw::Cells window) {
  double total = 0;
  for (std::size_t i = 0; i + 1 < plan.looks.size(); ++i) {
    const kw::Cells cells = plan.looks[i].going().cells();
    for (kw::Count s = cells.lo; s <= cells.hi; ++s) {
      total += static_cast<double>(
          plan.looks[i + 1].going().cells().within({s + window.lo, s + window.hi}).size());
    }
  }
  return total;
}

// Enough independent sums to keep the processor busy, and few enough to stay in its registers.
#if defined(__wasm__) && !defined(__wasm_simd128__)
constexpr int chains = 6;
#else
constexpr int chains = 12;
#endif
constexpr int steps = 512;
using Sums = std::array<kw::Pair, chains>;

/// Multiplies and adds, and touches no memory. It is a function of its own because a WebAssembly
/// engine optimises a function only between calls.
void bare_loop(Sums& kept, double factor) {
  Sums sums = kept;
  for (int step = 0; step < steps; ++step) {
    for (kw::Pair& sum : sums) sum = sum * factor + factor;
  }
  kept = sums;
}

/// Multiply-adds per second.
double bare_rate() {
  constexpr int rounds = 20000;
  Sums sums{};
  void (*volatile loop)(Sums&, double) = bare_loop;  // so that it is not inlined
  const double seconds = least_seconds([&] {
    for (int round = 0; round < rounds; ++round) loop(sums, 0.5);
  });
  return 2.0 * chains * steps * rounds / seconds;
}

}  // namespace

int main() try {
  const kw::Problem problem{{{std::make_shared<kw::Poisson>()}, 100, 101}};
  const kw::Multipliers multipliers{{{100.5, 1}}, {18000, 18000}};
  kw::Plan plan;
  auto* volatile induct = kw::induct;  // so that it is not inlined
  const double seconds = least_seconds([&] { plan = induct(problem, multipliers, false).plan; });
  const kw::Cells window = kw::count_window(kw::counts(*problem.family), problem.between(), 1,
                                            kw::Lagrangian(problem, multipliers).negligible);
  std::printf("{\"seconds\": %g, \"looks\": %zu, \"multiplyAdds\": %g, \"bareRate\": %g}\n",
              seconds, plan.looks.size(), multiply_adds(plan, window), bare_rate());
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
