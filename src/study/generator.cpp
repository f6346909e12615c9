#include "study/generator.hpp"

#include <fmt/core.h>

#include <cmath>

#include "model/limits.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

constexpr double region_side = 10;
constexpr int lowest_demand = 100;
constexpr int highest_demand = 400;
constexpr double tank = 1000;
constexpr double store_per_customer = 300;
constexpr double supply_variation = 0.15;

// Short decimals keep the file readable, and hide last-bit differences between compilers.
double to_thousandths(double value) { return std::round(value * 1000) / 1000; }

Location draw_location(Random& random) {
  return {to_thousandths(random.uniform(0, region_side)), to_thousandths(random.uniform(0, region_side))};
}

Distribution draw_demand(Random& random, Uncertainty uncertainty) {
  const double mean = lowest_demand + random.below(highest_demand - lowest_demand + 1);
  const double variation =
      uncertainty == Uncertainty::low ? random.uniform(0.025, 0.05) : random.uniform(0.02, 0.1);
  return Distribution::normal(mean, to_thousandths(variation * mean));
}

std::string name_of(const GeneratorOptions& options) {
  return fmt::format("n{}-t{}-{}-q{}{}-{}", options.customers, options.periods,
                     options.uncertainty == Uncertainty::low ? "l" : "h", options.vehicle_capacity,
                     options.supply_ratio == 1 ? "" : fmt::format("-s{}", options.supply_ratio),
                     options.seed);
}

// The other options are fields of the instance, which checks them itself.
void require_sensible(const GeneratorOptions& options) {
  if (options.customers < 1 || options.customers > limits::customers) {
    throw InputError(
        "", "customers",
        fmt::format("is {}; use a whole number from 1 to {}", options.customers, limits::customers));
  }
  if (!std::isfinite(options.supply_ratio) || options.supply_ratio < 0) {
    throw InputError("", "supply ratio",
                     fmt::format("is {}; use 0 or more, where 1 balances demand", options.supply_ratio));
  }
}

}  // namespace

Instance generate_instance(const GeneratorOptions& options) {
  require_sensible(options);
  Random random(options.seed);
  InstanceData data;
  data.name = name_of(options);
  data.periods = options.periods;
  data.producer.location = draw_location(random);
  double total_demand = 0;
  for (int number = 1; number <= options.customers; ++number) {
    data.customers.push_back(
        {fmt::format("c{}", number), draw_location(random), draw_demand(random, options.uncertainty), tank});
    total_demand += data.customers.back().demand[0].mean;
  }
  const double supply = to_thousandths(options.supply_ratio * total_demand);
  data.producer.supply = Distribution::normal(supply, to_thousandths(supply_variation * supply));
  data.producer.capacity = store_per_customer * options.customers;
  data.vehicles = {
      {.id = "trailer", .capacity = options.vehicle_capacity, .fixed_cost = 100, .cost_per_distance = 20}};
  data.costs = {.holding = 0.05, .emergency = 10};
  data.service = {.customer = 0.95, .vehicle = 0.9};
  data.market = {.buy_price = 25, .sell_price = 2, .order_cost = 3000, .shortage_cost = 15000};
  return Instance(std::move(data));
}

}  // namespace milkrun
