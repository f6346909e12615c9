#pragma once

#include <optional>

#include "delivery/stock_table.hpp"
#include "milkrun/solve.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// What a search under a time limit does while it has no feasible plan.
enum class WhenInfeasible { persist, save_time };

/// Searches on the true total cost. Each customer must have a feasible schedule on a route of its own,
/// roads and limits on distance, duration and trips apart. If it finds no feasible plan, it
/// returns the closest, with its violations.
Solution search_directly(const StockTable& table, const SolveOptions& options, const Deadline& deadline,
                         WhenInfeasible when_infeasible = WhenInfeasible::persist);

/// The plan of least transport, holding and emergency cost that a search finds, if it finds a feasible one.
/// Where rotations of a route tie, one is drawn at random, as by a planner who ignores the plant.
std::optional<Plan> plan_routes_first(const StockTable& table, const Deadline& deadline);

}  // namespace milkrun
