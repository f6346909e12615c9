#pragma once

#include <vector>

#include "input/instance/context.hpp"

namespace milkrun::input {

/// Reads `customers`, and fills in what they leave out from `customer_defaults`.
std::vector<Customer> read_customers(Context& context);

}  // namespace milkrun::input
