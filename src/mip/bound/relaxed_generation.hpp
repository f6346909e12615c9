#pragma once

#include <optional>

#include "mip/bound/budget.hpp"
#include "mip/bound/duals.hpp"

namespace milkrun {

/// Column generation over relaxed routes, from a first guess at the duals and the routes of a plan. Its work
/// grows far more slowly with the routes' length than that over real routes. It stops at a bound that is
/// `enough`.
std::optional<double> relaxed_bound(const StockTable& table, const Duals& guess,
                                    const std::vector<BoundColumn>& known, double enough, int threads,
                                    Budget& budget);

}  // namespace milkrun
