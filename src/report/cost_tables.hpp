#pragma once

#include "milkrun/solve.hpp"
#include "report/html.hpp"

namespace milkrun {

/// The four costs and their total, beside those of planning routes first if they are known.
Html breakdown_table(const InstanceData& data, const Solution& solution);

/// The parts of the purchasing cost.
Html market_table(const InstanceData& data, const Purchasing& purchasing);

}  // namespace milkrun
