#pragma once

#include <string>
#include <vector>

#include "delivery/stock_table.hpp"
#include "milkrun/evaluate.hpp"

namespace milkrun {

/// A sentence for each limit that keeps a customer from being served at all, with the value that would do.
std::vector<std::string> unservable_customers(const StockTable& table);

/// A sentence for each part of the fleet whose trips cannot even carry the mean demand that depends on it.
std::vector<std::string> fleet_shortfalls(const StockTable& table);

/// The limits that the closest plan found still breaks, and for whom.
std::vector<std::string> remaining_obstacles(const Instance& instance, const Evaluation& closest);

/// The customers that cannot be served or, if there are none, what the fleet lacks.
std::vector<std::string> reasons_against_any_plan(const StockTable& table);
/// Whether their argument has been checked for every feature that the instance uses.
bool reasons_are_proofs(const Instance& instance);

}  // namespace milkrun
