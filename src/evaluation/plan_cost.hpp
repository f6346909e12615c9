#pragma once

#include "delivery/stock_table.hpp"
#include "milkrun/evaluate.hpp"

namespace milkrun {

/// As the public `evaluate`, with a table that is already built.
Evaluation evaluate(const StockTable& table, const Plan& plan);

/// Only the `cost` of that evaluation, which is quicker.
Cost plan_cost(const StockTable& table, const Plan& plan);

/// Only its `violations`, which need no purchasing.
std::vector<Violation> find_violations(const StockTable& table, const Plan& plan);

}  // namespace milkrun
