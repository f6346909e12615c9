#include "delivery/scheduler.hpp"

#include <gtest/gtest.h>

#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"
#include "fixtures/toy.hpp"

namespace milkrun {

TEST(Scheduler, PricesThePapersWorkedRoute) {
  const StockTable table{Instance(fixtures::toy())};
  const Cluster cluster(table, std::vector{0, 1});
  Scheduler scheduler;
  scheduler.reset(cluster, 0, 340);
  EXPECT_NEAR(scheduler.price(0b0101001).value_or(PricedSchedule{}).cost, 1020 + 863.49 + 72.25, 0.01);
}

TEST(Schedule, TheCountEqualsThatOfAllSchedulesTried) {
  constexpr int periods = 9;
  for (int longest_gap = 1; longest_gap <= periods; ++longest_gap) {
    int count = 0;
    for (Schedule schedule = 1; schedule <= every_period(periods); ++schedule) {
      int longest = 0;
      for_each_visit(schedule, periods, [&](Visit visit) { longest = std::max(longest, visit.ahead); });
      count += longest <= longest_gap ? 1 : 0;
    }
    EXPECT_EQ(count_schedules(periods, longest_gap), count);
  }
}

TEST(Scheduler, TheShortestCycleIsTheBestOfAllSchedules) {
  for (int seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const int periods = 1 + seed % 11;
    InstanceData data = fixtures::random_case(seed, 2, periods);
    for (Customer& customer : data.customers) customer.capacity *= 2;
    data.vehicles[0].capacity = random.uniform(90, 300);
    if (random.chance(0.5)) fixtures::add_weekdays(data, random);
    if (random.chance(0.5)) fixtures::add_closures(data, random);
    const StockTable table{Instance(data)};
    const Cluster cluster(table, std::vector{0, 1});

    double best = no_road;
    for (Schedule schedule = 1; schedule <= every_period(periods); ++schedule) {
      double cost = 0;
      for_each_visit(schedule, periods, [&](Visit visit) {
        const std::optional<DeliveryPrice> price = cluster.price(0, visit);
        cost += price ? price->cost(60) : no_road;
      });
      best = std::min(best, cost);
    }
    Scheduler scheduler;
    scheduler.reset(cluster, 0, 60);
    EXPECT_FLOAT_EQ(scheduler.cheapest().value_or(PricedSchedule{0, no_road}).cost, best) << seed;
  }
}

}  // namespace milkrun
