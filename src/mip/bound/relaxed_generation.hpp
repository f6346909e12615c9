#pragma once

#include <optional>

#include "mip/bound/budget.hpp"
#include "mip/bound/duals.hpp"

namespace milkrun {

/// Column generation over relaxed routes, from a first guess at the duals and the routes of a plan. Its work
/// grows far more slowly with the routes' length than that over real routes, and its bound is a little lower.
std::optional<double> relaxed_bound(const StockTable& table, const Duals& guess,
                                    const std::vector<BoundColumn>& known, int threads, Budget& budget);

}  // namespace milkrun
