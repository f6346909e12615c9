#pragma once

#include "input/instance/context.hpp"

namespace milkrun::input {

/// Reads distances, durations, speed and detour_factor into the context's data, whose sites are known.
void read_travel(Context& context, Matrices matrices);

}  // namespace milkrun::input
