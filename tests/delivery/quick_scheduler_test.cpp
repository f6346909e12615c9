#include "delivery/quick_scheduler.hpp"

#include <gtest/gtest.h>

#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun {

TEST(QuickScheduler, AgreesWithTheShortestCycleOnEverySchedule) {
  int feasible = 0;
  for (int seed = 0; seed < 80; ++seed) {
    Random random(seed);
    InstanceData data = fixtures::random_case(seed, 3, 2 + seed % 7);
    if (random.chance(0.5)) fixtures::add_weekdays(data, random);
    if (random.chance(0.3)) fixtures::add_skew(data, random);
    if (random.chance(0.3)) fixtures::add_closures(data, random);
    data.vehicles[0].capacity = random.uniform(100, 400);
    const StockTable table{Instance(data)};
    const std::vector<int> stops{0, 1, 2};
    const Cluster cluster(table, stops, Precision::quick);
    Scheduler slow;
    slow.reset(cluster, 0, 30);
    const WindowTable windows(table);
    QuickScheduler quick(windows);
    quick.reset(std::span(stops).first(2), 2, 0, 30);
    const auto cost = [](const std::optional<PricedSchedule>& priced) { return priced ? priced->cost : -1; };
    for (Schedule schedule = 1; schedule <= every_period(data.periods); ++schedule)
      EXPECT_NEAR(cost(quick.price(schedule)), cost(slow.price(schedule)), 0.01) << seed << " " << schedule;
    EXPECT_NEAR(cost(quick.cheapest()), cost(slow.cheapest()), 0.01) << seed;
    feasible += slow.cheapest() ? 1 : 0;
  }
  EXPECT_GE(feasible, 40);
}

}  // namespace milkrun
