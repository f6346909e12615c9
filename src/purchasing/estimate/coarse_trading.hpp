#pragma once

#include "purchasing/estimate/coarse_change.hpp"
#include "purchasing/estimate/coarse_grid.hpp"
#include "purchasing/trading.hpp"

namespace milkrun::purchasing {

/// As `least_costs`, with the corrections that let levels and kinks lie between the cells.
CoarseOutside coarse_least_costs(const float* future, const Prices& prices, const CoarseGrid& grid,
                                 float* inside);

}  // namespace milkrun::purchasing
