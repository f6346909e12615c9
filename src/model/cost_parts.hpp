#pragma once

#include <array>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/simulate.hpp"

namespace milkrun {

/// One part of a `Cost`. Every sum, file, table and page that lists the parts takes them from here.
struct CostPart {
  const char* key;      ///< In JSON and CSV.
  const char* heading;  ///< Where there is room for one word,
  const char* label;    ///< and in full.
  const char* meaning;
  double Cost::*amount;
  Estimate Simulation::*simulated;
  bool of_route = true;                            ///< Whether each route has its own.
  bool (*applies)(const InstanceData&) = nullptr;  ///< If only some instances are to show it.
};

inline constexpr auto all_cost_parts = std::to_array<CostPart>({
    {"transport", "Transport", "Transport", "trips and distance", &Cost::transport, &Simulation::transport},
    {"holding", "Holding", "Holding at customers", "stock in customers' tanks", &Cost::holding,
     &Simulation::holding},
    {"emergency", "Emergency", "Emergency shipments", "what does not fit on a vehicle", &Cost::emergency,
     &Simulation::emergency},
    {"purchasing", "Purchasing", "Purchasing", "buying at the plant, less sales", &Cost::purchasing,
     &Simulation::purchasing, false},
});
static_assert(all_cost_parts.back().amount == &Cost::purchasing,
              "summaries itemise it in the rows that follow");

using CostParts = std::vector<CostPart>;

/// Those that an instance shows.
inline CostParts cost_parts(const InstanceData& data) {
  CostParts parts(all_cost_parts.begin(), all_cost_parts.end());
  std::erase_if(parts, [&](const CostPart& part) { return part.applies != nullptr && !part.applies(data); });
  return parts;
}

inline CostParts route_cost_parts(const InstanceData& data) {
  CostParts parts = cost_parts(data);
  std::erase_if(parts, [](const CostPart& part) { return !part.of_route; });
  return parts;
}

inline void add_cost(Cost& sum, const Cost& cost, double times = 1) {
  for (const CostPart& part : all_cost_parts) sum.*part.amount += times * cost.*part.amount;
}

inline Cost mean_cost(const Simulation& simulation) {
  Cost cost;
  for (const CostPart& part : all_cost_parts) cost.*part.amount = (simulation.*part.simulated).mean;
  return cost;
}

/// The same, with the settled change in stock as part of purchasing.
inline Cost settled_cost(const Simulation& simulation) {
  Cost cost = mean_cost(simulation);
  cost.purchasing += simulation.settlement.mean;
  return cost;
}

}  // namespace milkrun
