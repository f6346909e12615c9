#pragma once

#include <vector>

#include "fixtures/toy.hpp"
#include "model/random_sum.hpp"
#include "purchasing/optimal_policy.hpp"

namespace milkrun::fixtures {

/// The worked example's market (buy at 10, sell at 2, 1000 an order, 2500 a shortage) and one customer,
/// without a stated grid.
inline InstanceData plant(Supply supply, double store, Distribution demand) {
  InstanceData data = toy();
  data.producer.supply = std::move(supply);
  data.producer.capacity = store;
  data.customers = {{"all", Location{1, 0}, std::move(demand), 1e12}};
  data.stock_step.reset();
  return data;
}

inline Supply two_regimes(Distribution calm, Distribution windy,
                          Matrix transitions = {{0.8, 0.2}, {0.3, 0.7}}) {
  Supply supply;
  supply.regimes = {{"calm", std::move(calm)}, {"windy", std::move(windy)}};
  supply.transitions = std::move(transitions);
  return supply;
}

/// The loads of a daily delivery to the plant's one customer.
inline std::vector<RandomSum> daily_loads(const InstanceData& data) {
  std::vector<RandomSum> loads(data.periods);
  for (int period = 0; period < data.periods; ++period) loads[period] += data.customers[0].demand[period];
  return loads;
}

inline Purchasing buy_for(const InstanceData& data) {
  return optimise_purchasing(plant_of(Instance(data)), daily_loads(data));
}

}  // namespace milkrun::fixtures
