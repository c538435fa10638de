#pragma once

#include <optional>

#include "plan/evaluate.hpp"

namespace kw {

/// A maximum of the ASN. It has no θ if the ASN is flat, or highest only in a limit.
struct Peak {
  double asn = 0;
  std::optional<double> theta;
};

/// The largest ASN over the whole parameter range.
Peak worst_case(const Plan& plan);

/// The local maxima of the ASN that come near the largest, the ends of the range among them, from
/// the highest down. The first is the worst case.
std::vector<Peak> peaks(const Plan& plan);

/// The higher of the ASN's limits at the two ends of the parameter range.
Peak higher_end(const Plan& plan);

/// The maximum uphill from θ, to a relative tolerance, or an end of the range if that is higher.
/// `at_theta` is the ASN and its shape there, so this is for independent observations only.
Peak nearest_peak(const Plan& plan, double theta, const Outcome& at_theta, double tolerance);

}  // namespace kw
