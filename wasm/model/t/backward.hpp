#pragma once

#include "model/chain.hpp"
#include "model/t/samples.hpp"

namespace kw::student {

/// `samples` must outlive it.
std::unique_ptr<BackwardStep> make_backward_step(const Samples& samples, StepSetting setting);

}  // namespace kw::student
