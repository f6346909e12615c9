#pragma once

#include <optional>
#include <vector>

#include "input/instance/customer_columns.hpp"
#include "input/instance/customer_spec.hpp"

namespace milkrun::input {

/// One customer for each row of data, but for a row of totals.
std::vector<CustomerSpec> read_customer_rows(const Records& records, const CustomerColumns& columns,
                                             std::optional<char> decimal, Context& context);

}  // namespace milkrun::input
