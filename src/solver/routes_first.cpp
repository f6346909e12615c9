#include "solver/routes_first.hpp"

#include "evaluation/plan_cost.hpp"
#include "search/direct_search.hpp"
#include "solver/infeasibility.hpp"

namespace milkrun {

std::optional<Cost> routes_first_cost(const Instance& instance, const Deadline& deadline) {
  const StockTable table(instance, 0);
  if (!unservable_customers(table).empty()) return {};
  const std::optional<Plan> plan = plan_routes_first(table, deadline);
  return plan ? std::optional(plan_cost(table, *plan)) : std::nullopt;
}

}  // namespace milkrun
