#pragma once

#include <optional>

#include "mip/bound/budget.hpp"
#include "mip/bound/duals.hpp"

namespace milkrun {

/// Column generation over real routes at their real prices, from a first guess at the duals and the routes of
/// a plan. With budget enough it reaches the set-partitioning LP. Its work grows exponentially with the
/// routes' length.
std::optional<double> real_route_bound(const StockTable& table, const Duals& guess,
                                       const std::vector<BoundColumn>& known, Budget& budget);

}  // namespace milkrun
