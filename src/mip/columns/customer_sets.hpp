#pragma once

#include <string>
#include <vector>

#include "delivery/stock_table.hpp"

namespace milkrun {

/// Every set of customers that might share a route, smaller sets first, each in ascending order.
/// Some turn out infeasible when priced. Throws an InputError, quickly, if there are too many to price.
std::vector<std::vector<int>> possible_customer_sets(const StockTable& table, double size = 1);

/// Whether they are so few that pricing them all takes a moment.
bool has_few_customer_sets(const StockTable& table);

/// Throws the InputError for a case that is too large to enumerate.
[[noreturn]] void refuse_enumeration(const std::string& reason);

}  // namespace milkrun
