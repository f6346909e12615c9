#include "routing/cases.hpp"
#include "routing/moves.hpp"

namespace milkrun::routing {

TEST(RemoveStrings, LeavesAWholeSolutionThatCanBeRolledBack) {
  const Instance instance(fixtures::random_case(1, 40, 1));
  const Network network = fixtures::routing_network(instance);
  Router router = fixtures::loaded_router(network);
  int changes = 0;
  for (int step = 0; step < 300; ++step) {
    const Tours before = router.solution().routing().tours();
    ASSERT_TRUE(remove_strings(router, no_road));
    fixtures::expect_whole(instance, router);
    changes += router.solution().routing().tours() != before ? 1 : 0;
    step % 2 == 0 ? router.solution().roll_back() : router.solution().commit();
    if (step % 2 == 0) {
      ASSERT_EQ(router.solution().routing().tours(), before);
    }
  }
  EXPECT_GT(changes, 150);
}

TEST(RemoveStrings, GivesUpAtTheLimitAndLeavesNothingBehind) {
  const Instance instance(fixtures::random_case(2, 40, 1));
  const Network network = fixtures::routing_network(instance);
  Router router = fixtures::loaded_router(network);
  EXPECT_FALSE(remove_strings(router, 0));
  router.solution().roll_back();
  ASSERT_TRUE(remove_strings(router, no_road));
  fixtures::expect_whole(instance, router);
}

}  // namespace milkrun::routing
