// The native column of the benchmark. Each line of input is a problem:
//   family parameter theta0 theta1 alpha beta
// Each line of output is the least time of its design, in milliseconds.
#include <chrono>
#include <iostream>

#include "api/designs.hpp"

int main() try {
  std::string family;
  double parameter = 0;
  kw::api::Request request;
  kw::api::UserRisks risks;
  while (std::cin >> family >> parameter >> request.theta0 >> request.theta1 >> risks.alpha >>
         risks.beta) {
    const auto field = [&](std::string_view name) {
      const bool own = name == "trials" || name == "dispersion" || name == "sd" || name == "shape";
      return own ? std::optional(parameter) : std::nullopt;
    };
    request.model = kw::api::make_model(family, {field});
    double least = kw::infinity;
    for (int repeat = 0; repeat < 3; ++repeat) {
      const auto start = std::chrono::steady_clock::now();
      kw::api::design(request, risks);
      const std::chrono::duration<double, std::milli> time =
          std::chrono::steady_clock::now() - start;
      least = std::min(least, time.count());
    }
    std::cout << least << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
