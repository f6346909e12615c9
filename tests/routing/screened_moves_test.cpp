#include "routing/cases.hpp"
#include "routing/moves.hpp"

namespace milkrun::routing {

TEST(ExchangeLegs, LeavesAWholeSolutionWithinTheLimit) { fixtures::expect_screened_move(exchange_legs); }

TEST(SwapStops, LeavesAWholeSolutionWithinTheLimit) { fixtures::expect_screened_move(swap_stops); }

TEST(Overloads, CostTheirPriceAndNeverCountAsFeasible) {
  const Instance instance(fixtures::random_case(5, 30, 1));
  const Network network = fixtures::routing_network(instance);
  Router router = fixtures::loaded_router(network);
  constexpr double price = 0.05;
  router.set_overload_price(price);
  int overloaded = 0;
  for (int step = 0; step < 100; ++step) {
    ASSERT_TRUE(remove_strings(router, no_road));
    router.solution().commit();
    double cost = 0;
    double excess = 0;
    for (const std::vector<int>& tour : router.solution().routing().tours()) {
      double load = 0;
      for (const int stop : tour) load += instance->customers[stop].demand[0].mean;
      excess += std::max(load - instance->vehicles[0].capacity, 0.0);
      cost += trip_cost(instance->vehicles[0], measure_tour(instance, tour).distance);
    }
    EXPECT_NEAR(router.cost(), cost + price * excess, 1e-6);
    EXPECT_EQ(router.solution().routing().cost > network.penalty(), excess > 0);
    overloaded += excess > 0 ? 1 : 0;
  }
  EXPECT_GT(overloaded, 10);
}

}  // namespace milkrun::routing
