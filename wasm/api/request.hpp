#pragma once

#include "api/table.hpp"
#include "design/design.hpp"

namespace kw::api {

inline constexpr double most_chosen_looks = 10;

enum class EarlyStop { both, accept, reject };

/// The options that say what is minimised.
struct Aim {
  std::optional<double> theta;
  std::vector<Term> extra;
  EarlyStop early_stop = EarlyStop::both;
};

/// The options of a request, in the user's terms.
struct Options : Aim {
  std::optional<double> max_samples;
  std::optional<double> min_samples;
  std::optional<double> group_size;
  std::optional<double> looks;
  std::optional<std::vector<double>> looks_at;
  std::optional<Columns> past;
  std::optional<double> max_time;
  std::optional<std::vector<double>> timing;
  /// In place of `early_stop`, one for each look but the last.
  std::optional<std::vector<EarlyStop>> early_stops;
  bool non_binding = false;
  std::optional<Spending> spending;
  /// Quadrature meshes are this many times finer than shipped. Only the tests change it.
  double fineness = 1;
};

struct Request : Question, Options {};

/// The limits on the errors, in the user's terms.
struct UserRisks {
  double alpha = 0;
  double beta = 0;
};

/// The solver's decisions that may come before the end.
Actions early_decisions(const Frame& frame, EarlyStop early_stop);

/// Each refuses bad input by its name in the API, and returns it in the solver's terms.
Risks checked_risks(const Frame& frame, UserRisks risks);
/// A problem with no schedule.
Problem checked_aim(const Frame& frame, const Aim& aim);
Problem checked_problem(const Frame& frame, const Options& options);

/// Refuses the options that this method cannot use.
void check_method(const Request& request, const Problem& problem, Method method);
/// Refuses `field` unless the test has two hypotheses and given sizes, and its model has the
/// classical tests.
void require_classical(const Request& request, const std::string& field, const std::string& what);

}  // namespace kw::api
