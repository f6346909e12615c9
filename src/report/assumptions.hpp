#pragma once

#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"

namespace milkrun {

/// What the figures rest on, as sentences for a reader who has not seen the instance.
std::vector<std::string> assumptions(const InstanceData& data, const Evaluation& evaluation);

}  // namespace milkrun
