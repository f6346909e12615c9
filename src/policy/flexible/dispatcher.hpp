#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "policy/flexible/stock_values.hpp"
#include "simulation/world.hpp"

namespace milkrun::policy {

/// All that the flexible policy works out before the first day.
struct FlexibleTables {
  FlexibleTables(const simulation::Setting& given, int threads, const Deadline& deadline);

  const simulation::Setting& setting;
  std::vector<Tank> tanks;
  std::vector<std::optional<RunningCosts>> routes;
  std::unique_ptr<Weather> weather;
  StockValues values;
};

/// Decides by those tables.
std::unique_ptr<simulation::Policy> storing_dispatcher(std::shared_ptr<const FlexibleTables> tables);

}  // namespace milkrun::policy
