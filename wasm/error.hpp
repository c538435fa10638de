#pragma once

#include <exception>
#include <optional>
#include <string>
#include <utility>

namespace kw {

enum class Fault { invalid, infeasible, too_large };

/// Why a request was refused, for callers that word their own messages. The names and their values
/// are those of `Refusal` in web/solver/error.ts.
struct Reason {
  const char* name = "other";
  std::string other;
  std::optional<double> value;
  std::optional<double> least;
  std::optional<double> most;
  bool open = false;
  bool whole = false;
};

/// Values that would work in place of those refused.
struct Offer {
  std::optional<double> max_samples;
  std::optional<double> max_time;
  std::optional<double> group_size;
  std::optional<double> beta;
  std::optional<double> theta1;
};

/// A refusal that the user can act on.
struct Error : std::exception {
  Fault fault;
  std::string field;
  std::string message;
  Reason reason;
  Offer offer;

  Error(Fault fault, std::string field, std::string message, Reason reason = {}, Offer offer = {})
      : fault(fault),
        field(std::move(field)),
        message(std::move(message)),
        reason(std::move(reason)),
        offer(offer) {}
  [[nodiscard]] const char* what() const noexcept override { return message.c_str(); }
};

/// A number as a message shows it, with thousands separators if it is whole.
std::string show(double value);

/// Throws "<field> must be <allowed>, but is <value>." unless `ok`.
void require(bool ok, const std::string& field, const std::string& allowed, double value,
             Reason reason = {});
void require_within(const std::string& field, double value, double least, double most);
void require_whole(const std::string& field, double value, double least, double most);
void require_positive(const std::string& field, double value, double least, double most);
/// Strictly between 0 and 1.
void require_chance(const std::string& field, double value);
void require_at_least(const std::string& field, double value, double least);
/// Throws "<field> cannot be used with <what, or else other>." if `both` are in use.
void exclude(bool both, const std::string& field, const std::string& other,
             const std::string& what = "");
/// Throws "<field> needs <other><why>." if the one is `used` and the other is not `there`.
void need(bool used, const std::string& field, bool there, const std::string& other,
          const std::string& why = "");

/// "low[3]"
std::string indexed(const char* field, std::size_t index);

}  // namespace kw
