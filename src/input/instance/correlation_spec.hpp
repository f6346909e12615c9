#pragma once

#include "input/instance/context.hpp"

namespace milkrun::input {

/// Reads "demand_correlation", once the customers are known, and warns of any that their histories have and
/// the instance ignores.
void read_demand_correlation(Context& context);

}  // namespace milkrun::input
