#include "study/generator.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace milkrun {
namespace {

TEST(Generator, HasTheParametersOfThePapersBaseSystem) {
  const Instance instance = generate_instance({});
  EXPECT_EQ(instance.customer_count(), 15);
  EXPECT_EQ(instance->periods, 7);
  EXPECT_EQ(instance->producer.capacity, 4500);
  EXPECT_EQ(instance->customers[0].capacity, 1000);
  EXPECT_THAT(instance->vehicles, testing::ElementsAre(Vehicle{"trailer", 1000, 100, 20}));
  EXPECT_EQ(instance->costs, (Costs{.holding = 0.05, .emergency = 10}));
  EXPECT_EQ(instance->service, (Service{.customer = 0.95, .vehicle = 0.9}));
  EXPECT_EQ(instance->market, (Market{25, 2, 3000, 15000}));
}

TEST(Generator, DrawsFillTheirRangesAndStayInThem) {
  for (const auto& [uncertainty, lowest, highest] :
       {std::tuple(Uncertainty::low, 0.025, 0.05), std::tuple(Uncertainty::high, 0.02, 0.1)}) {
    const Instance instance = generate_instance({.customers = 3000, .uncertainty = uncertainty});
    std::vector<double> means;
    std::vector<double> variations;
    std::vector<double> coordinates;
    for (const Customer& customer : instance->customers) {
      means.push_back(customer.demand[0].mean);
      variations.push_back(customer.demand[0].sd / customer.demand[0].mean);
      coordinates.insert(coordinates.end(), {customer.location->x, customer.location->y});
    }
    EXPECT_EQ(std::ranges::min(means), 100);
    EXPECT_EQ(std::ranges::max(means), 400);
    EXPECT_NEAR(std::ranges::min(variations), lowest, 3e-4);
    EXPECT_NEAR(std::ranges::max(variations), highest, 3e-4);
    EXPECT_NEAR(std::ranges::min(coordinates), 0.01, 0.01);
    EXPECT_NEAR(std::ranges::max(coordinates), 9.99, 0.01);
  }
}

TEST(Generator, SupplyAndStoreFollowTheCustomers) {
  const Instance instance = generate_instance({.customers = 12, .supply_ratio = 0.3});
  double demand = 0;
  for (const Customer& customer : instance->customers) demand += customer.demand[0].mean;
  EXPECT_NEAR(instance->producer.supply.mean(0), 0.3 * demand, 1e-3);
  EXPECT_NEAR(instance->producer.supply.sd(0), 0.15 * 0.3 * demand, 1e-3);
  EXPECT_EQ(instance->producer.capacity, 3600);
}

TEST(Generator, TheSeedAloneDecidesSitesAndMeanDemands) {
  const Instance base = generate_instance({.seed = 7});
  EXPECT_EQ(base.data(), generate_instance({.seed = 7}).data());
  EXPECT_NE(base->customers, generate_instance({.seed = 8})->customers);
  const Instance other =
      generate_instance({.customers = 20, .periods = 10, .uncertainty = Uncertainty::high, .seed = 7});
  EXPECT_EQ(other->producer.location, base->producer.location);
  EXPECT_EQ(other->customers[14].location, base->customers[14].location);
  EXPECT_EQ(other->customers[14].demand[0].mean, base->customers[14].demand[0].mean);
}

TEST(Generator, RefusesSenselessOptions) {
  EXPECT_THROW(generate_instance({.customers = 0}), InputError);
  EXPECT_THROW(generate_instance({.customers = 2'000'000'000}), InputError);
  EXPECT_THROW(generate_instance({.periods = 0}), InputError);
  EXPECT_THROW(generate_instance({.vehicle_capacity = 0}), InputError);
  EXPECT_THROW(generate_instance({.supply_ratio = -1}), InputError);
}

}  // namespace
}  // namespace milkrun
