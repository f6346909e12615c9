#include "model/plant.hpp"

namespace milkrun {

Plant plant_of(const Instance& instance) {
  std::vector<double> means(instance->periods);
  std::vector<double> variances(instance->periods);
  for (const Customer& customer : instance->customers) {
    for (int period = 0; period < instance->periods; ++period) {
      means[period] += customer.demand[period].mean;
      variances[period] += customer.demand[period].sd * customer.demand[period].sd;
    }
  }
  const Producer& producer = instance->producer;
  return {.periods = instance->periods,
          .supply = producer.supply,
          .capacity = producer.capacity,
          .holding_cost = producer.holding_cost,
          .market = instance->market,
          .stock_step = instance->stock_step,
          .demand_mean = PerPeriod<double>(std::move(means)),
          .demand_variance = PerPeriod<double>(std::move(variances))};
}

}  // namespace milkrun
