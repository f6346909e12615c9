#pragma once

#include "purchasing/estimate/coarse_change.hpp"
#include "purchasing/estimate/coarse_grid.hpp"
#include "purchasing/trading.hpp"

namespace milkrun::purchasing {

/// As `least_costs`, with the corrections that let levels and kinks lie between the cells. Those need the
/// cheapest level and the costs before buying, which it gathers in the same passes, in single precision.
CoarseOutside coarse_least_costs(const float* future, const TradePrices& prices, const CoarseGrid& grid,
                                 float* inside);

}  // namespace milkrun::purchasing
