#include "search/route_search.hpp"

#include <gtest/gtest.h>

#include <array>

#include "fixtures/random_case.hpp"

namespace milkrun {

TEST(RouteSearch, RegionsAndRecombinationDoNotDependOnTheThreads) {
  const StockTable table{Instance(fixtures::random_case(11, 152, 1))};
  const CyclicProblem problem(table, 1);
  EXPECT_EQ(search_routes(problem, {}, {.threads = 1}, Deadline()).found[0].tours(),
            search_routes(problem, {}, {.threads = 2}, Deadline()).found[0].tours());
}

TEST(RouteSearch, RegionsTogetherKeepToTheFleet) {
  // A van is cheap, so every region wants them all.
  InstanceData data = fixtures::random_case(13, 160, 1);
  data.vehicles = {{"van", 150, 1, 1, 10}, {"truck", 150, 100, 4}};
  const StockTable table{Instance(data)};
  const CyclicProblem problem(table, 1);
  const routing::Routing best = search_routes(problem, {}, {}, Deadline()).found[0];
  EXPECT_LT(best.cost, problem.network().penalty());
  EXPECT_EQ(std::ranges::count(best.routes, 0,
                               [](const routing::PricedRoute& route) { return route.price.duty.vehicle; }),
            10);
}

TEST(SanitizedSearch, FullLoadsInFarApartTownsAreFound) {
  // Each town's demand fills one vehicle exactly, so a round trip to each is the least possible.
  constexpr int towns = 9;
  InstanceData data = fixtures::random_case(12, 3 * towns, 1);
  data.producer.location = Location{0, 0};
  data.costs.holding = 0;
  data.vehicles = {{"vehicle", 100, 0, 1}};
  for (int customer = 0; customer < 3 * towns; ++customer) {
    const int town = customer % towns;
    const std::array<double, 3> demands{10.0 + town, 30.0 + 2 * town, 60.0 - 3 * town};
    data.customers[customer].location = Location{50 * std::cos(town * 0.7), 50 * std::sin(town * 0.7)};
    data.customers[customer].demand = Distribution::normal(demands[customer / towns], 0);
  }
  const StockTable table{Instance(data)};
  EXPECT_NEAR(search_routes(CyclicProblem(table, 0), {}, {}, Deadline()).found[0].cost, 100 * towns, 1e-6);
}

}  // namespace milkrun
