#pragma once

#include <vector>

#include "input/instance/customer_spec.hpp"

namespace milkrun::input {

/// The rows of the table that `field` names. `defaults` tells which columns it can do without.
std::vector<CustomerSpec> read_customer_table(const Field& field, const CustomerSpec& defaults,
                                              Context& context);

}  // namespace milkrun::input
