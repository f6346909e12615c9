#include "routing/cases.hpp"
#include "routing/moves.hpp"

namespace milkrun::routing {

TEST(Relocate, MovesOneCustomerEvenAtALoss) {
  const Instance instance(fixtures::random_case(3, 30, 1));
  const Network network = fixtures::routing_network(instance);
  Router router = fixtures::loaded_router(network);
  int losses = 0;
  for (int step = 0; step < 200; ++step) {
    const Solution before = router.solution();
    ASSERT_TRUE(relocate(router, 0));
    fixtures::expect_whole(instance, router);
    EXPECT_LE(
        std::ranges::count_if(
            before.customers(),
            [&](int customer) { return before.route_of(customer) != router.solution().route_of(customer); }),
        1);
    losses += router.cost() > before.cost() + 1e-9 ? 1 : 0;
    router.solution().commit();
  }
  EXPECT_GT(losses, 40);
}

}  // namespace milkrun::routing
