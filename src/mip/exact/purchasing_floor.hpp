#pragma once

#include "delivery/stock_table.hpp"

namespace milkrun {

/// A lower bound on the purchasing cost of every plan, on the instance's grid. It is minus infinity where
/// the plant can buy in one period for less than it sells in another.
double purchasing_floor(const StockTable& table);

}  // namespace milkrun
