#pragma once

#include <vector>

namespace milkrun::input {

/// Whether each change from one of a tank's levels to the next is part of a refill, and no noise or warmth
/// that will pass. `step` is the usual number of seconds between them.
std::vector<bool> refill_steps(const std::vector<double>& levels, int step);

}  // namespace milkrun::input
