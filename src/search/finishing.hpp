#pragma once

#include <vector>

#include "delivery/cluster.hpp"
#include "milkrun/plan.hpp"
#include "search/cyclic_problem.hpp"

namespace milkrun {

/// Gives each tour its cheapest vehicle and schedule, in a rotation drawn from its customers where all tie.
Plan schedule_cheaply(const StockTable& table, const Tours& tours, Precision precision);

/// Puts the stops of each route in their shortest order, and the routes in that of their first customers.
Plan tidied(const Instance& instance, Plan plan);

}  // namespace milkrun
