#pragma once

#include <cmath>

#include "fixtures/random_case.hpp"

namespace milkrun::fixtures {

/// Roads that are one-way, missing, or longer than a detour, with driving times unrelated to distance.
inline void roughen_roads(InstanceData& data, Random& random) {
  const std::size_t sites = data.customers.size() + 1;
  data.distances = data.durations = Matrix(sites, std::vector<double>(sites));
  for (std::size_t from = 0; from < sites; ++from) {
    for (std::size_t to = 0; to < sites; ++to) {
      if (from == to) continue;
      data.distances[from][to] = random.chance(0.15) ? no_road : random.uniform(0.5, 12);
      data.durations[from][to] = random.uniform(5, 30);
    }
  }
  if (random.chance(0.5)) data.vehicles[0].max_duration = 65;
  if (random.chance(0.3)) data.vehicles[0].max_distance = 20;
}

/// With idle periods, after which an order can be negative.
inline void vary_demand(InstanceData& data, Random& random) {
  for (Customer& customer : data.customers) {
    const Distribution usual = customer.demand[0];
    customer.demand.values.clear();
    for (int period = 0; period < data.periods; ++period) {
      const double factor = random.chance(0.25) ? 0 : random.uniform(0.5, 1.8);
      customer.demand.values.push_back(Distribution::normal(factor * usual.mean, factor * usual.sd));
    }
  }
}

inline void vary_plant(InstanceData& data, Random& random) {
  const Distribution usual = data.producer.supply.regimes[0].output[0];
  data.market.buy_price.values.resize(data.periods);
  for (double& price : data.market.buy_price.values) price = random.uniform(5, 12);
  if (random.chance(0.3)) {  // The plant can speculate.
    data.market.sell_price = data.market.buy_price;
    for (double& price : data.market.sell_price.values) price -= 1;
  }
  if (random.chance(0.5)) data.producer.holding_cost = 0.2;
  if (random.chance(0.5)) return;
  data.producer.supply.regimes = {{"calm", Distribution::normal(0.6 * usual.mean, usual.sd)},
                                  {"windy", Distribution::normal(1.4 * usual.mean, usual.sd)}};
  data.producer.supply.transitions = {{0.8, 0.2}, {0.2, 0.8}};
}

/// A random case with a random choice of the model's features. Some are infeasible.
inline InstanceData featured_case(std::uint64_t seed, int customers, int periods) {
  Random random(seed, 1);
  InstanceData data = random_case(seed, customers, periods, random.uniform(0.3, 1.4));
  Vehicle& truck = data.vehicles[0];
  truck.capacity = random.uniform(60, 150);
  if (random.chance(0.3)) truck.max_trips_per_period = 1 + random.below((customers + 2) / 3);
  if (random.chance(0.4)) roughen_roads(data, random);
  if (random.chance(0.3)) vary_demand(data, random);
  if (random.chance(0.3)) vary_plant(data, random);
  if (random.chance(0.2)) data.producer.closed = {random.below(periods)};
  if (random.chance(0.2)) data.customers[1].closed = {random.below(periods)};
  if (random.chance(0.2)) data.customers[0] = {"large", Location{1, 1}, Distribution::normal(170, 20), 500};
  if (random.chance(0.15)) data.customers[2].demand = Distribution::gamma(25, 15);
  if (random.chance(0.15)) data.customers[1].demand = Distribution::normal(0, 0);
  if (random.chance(0.15)) data.service.vehicle_test = VehicleTest::paper;
  if (random.chance(0.15)) data.service = {.customer = 0.4, .vehicle = 0.3};
  if (random.chance(0.3)) {
    data.vehicles.push_back({"van", 55, 8, 2});
    if (random.chance(0.5)) data.vehicles[1].max_trips_per_period = 1;
    if (random.chance(0.5)) data.customers[1].vehicles = {"van"};
  }
  return data;
}

}  // namespace milkrun::fixtures
