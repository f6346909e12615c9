#include "routing/crossover.hpp"

#include "routing/cases.hpp"

namespace milkrun::routing {

TEST(Crossover, AGraftKeepsEveryCustomerOnceAndTakesARouteOfTheDonor) {
  const Instance instance(fixtures::random_case(3, 40, 1));
  const Network network = fixtures::routing_network(instance);
  Router router = fixtures::loaded_router(network);
  const Routing host = router.solution().routing();
  Tours pairs;
  for (int customer = 0; customer < 40; customer += 2) pairs.push_back({customer, customer + 1});
  router.load(pairs);
  const Routing donor = router.solution().routing();
  Random random(1);
  EXPECT_FALSE(graft(network, host, host, random));
  for (int trial = 0; trial < 30; ++trial) {
    const Graft child = graft(network, host, donor, random).value();
    std::vector<int> visits(40);
    for (const int customer : child.unserved) ++visits[customer];
    for (const auto* routes : {&child.kept, &child.open}) {
      for (const PricedRoute& route : *routes) {
        for (const int stop : route.stops()) ++visits[stop];
      }
    }
    EXPECT_EQ(visits, std::vector<int>(40, 1));
    EXPECT_TRUE(std::ranges::any_of(child.open, [&](const PricedRoute& route) {
      return std::ranges::count(donor.routes, route.stops(), &PricedRoute::stops) > 0;
    }));
  }
}

}  // namespace milkrun::routing
