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
  const Tours tours = cheapest_listed_routes(CyclicProblem(table, 1), {}, Deadline()).value_or(Tours());
  EXPECT_FLOAT_EQ(
      price_routes(table, schedule_cheaply(table, tours, Precision::exact)).evaluation.cost.tactical(),
      least.back());
}

TEST(ListedRoutes, AreNotTriedWhereAnyCustomersMayShareAVehicle) {
  InstanceData data = fixtures::random_case(22, 30, 2);
  data.vehicles[0].capacity = 1e6;
  const StockTable table{Instance(data)};
  EXPECT_FALSE(cheapest_listed_routes(CyclicProblem(table, 1), {}, Deadline()));
}

}  // namespace milkrun
