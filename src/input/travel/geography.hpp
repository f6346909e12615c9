#pragma once

#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun::input {

/// Warnings about sites that are misplaced or cut off, and about a matrix at odds with the coordinates.
/// Each place is a path of the validator. The data need not be valid.
std::vector<Problem> doubt_geography(const InstanceData& data);

}  // namespace milkrun::input
