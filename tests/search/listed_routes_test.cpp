#include "search/listed_routes.hpp"

#include <gtest/gtest.h>

#include <bit>

#include "fixtures/brute_force.hpp"
#include "fixtures/random_case.hpp"
#include "search/finishing.hpp"

namespace milkrun {

TEST(ListedRoutes, CostAsLittleAsTheBestSplitByDynamicProgramming) {
  constexpr int customers = 10;
  InstanceData data = fixtures::random_case(21, customers, 2);
  for (Customer& customer : data.customers)
    customer.demand = Distribution::normal(customer.demand[0].mean + 26, 4);
  const StockTable table{Instance(data)};
  std::vector<double> least(1U << customers, no_road);
  for (unsigned set = 1; set < least.size(); ++set) {
    // Four customers need at least 4 × 38, and the vehicle holds 150.
    for (const Route& route :
         std::popcount(set) < 4 ? fixtures::every_route(table, set) : std::vector<Route>())
      least[set] = std::min(least[set], price_routes(table, {{route}}).evaluation.cost.tactical());
    for (unsigned part = (set - 1) & set; part != 0; part = (part - 1) & set)
      least[set] = std::min(least[set], least[part] + least[set ^ part]);
  }
  const Tours tours = cheapest_listed_routes(CyclicProblem(table, 1), {}, Deadline()).at(0);
  EXPECT_FLOAT_EQ(
      price_routes(table, schedule_cheaply(table, tours, Precision::exact)).evaluation.cost.tactical(),
      least.back());
}

TEST(ListedRoutes, TheSecondStartTakesDailyRoutesThatCostHardlyMore) {
  // Five pairs of customers. A vehicle serves one of a pair every other day, or both every day.
  InstanceData data = fixtures::random_case(23, 10, 2);
  data.producer.location = Location{0, 0};
  data.vehicles = {{"truck", 100.001, 100, 1}};
  data.costs.holding = 0;
  for (int index = 0; index < 10; ++index) {
    const int pair = index / 2;
    data.customers[index].location = Location{10.0 * pair, 1.0 * (index % 2)};
    data.customers[index].demand = Distribution::normal(50, 0);
    data.customers[index].capacity = 1000;
  }
  // A shared trip is longer by at most 2, which is under the surcharge of 2% on a trip of 100 or more.
  const std::vector<Tours> starts =
      cheapest_listed_routes(CyclicProblem(StockTable(Instance(data)), 1), {}, Deadline());
  ASSERT_EQ(starts.size(), 2);
  EXPECT_EQ(starts[0].size(), 10);
  EXPECT_EQ(starts[1].size(), 5);
}

TEST(ListedRoutes, AreNotTriedWhereAnyCustomersMayShareAVehicle) {
  InstanceData data = fixtures::random_case(22, 30, 2);
  data.vehicles[0].capacity = 1e6;
  const StockTable table{Instance(data)};
  EXPECT_TRUE(cheapest_listed_routes(CyclicProblem(table, 1), {}, Deadline()).empty());
}

}  // namespace milkrun
