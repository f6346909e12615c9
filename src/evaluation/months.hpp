#pragma once

#include <vector>

#include "evaluation/priced_routes.hpp"

namespace milkrun {

/// From the routes as priced in each month: the year's mean, with each month's loads after the last's.
PricedRoutes mean_over_year(const Year& year, std::vector<PricedRoutes> months);

/// Fills in `evaluation.months`, once purchasing is known.
void add_months(const InstanceData& data, Evaluation& evaluation);

}  // namespace milkrun
