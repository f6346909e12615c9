#include "delivery/tour.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <numeric>

#include "fixtures/clock.hpp"
#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun {

TEST(Tour, MatchesEveryPermutationOnOneWayRoads) {
  int rescued = 0;
  for (int seed = 0; seed < 30; ++seed) {
    InstanceData data = fixtures::random_case(seed, 6, 1);
    Random random(seed);
    fixtures::add_roads(data, random);
    const Instance instance(data);
    const Vehicle vehicle{.max_distance = 40, .max_duration = 42};
    std::vector<int> stops{0, 1, 2, 3, 4, 5};
    double shortest = no_road;
    double drivable = no_road;
    do {
      const Tour tour = measure_tour(instance, stops);
      shortest = std::min(shortest, tour.distance);
      if (tour.distance <= 40 && tour.duration <= 42) drivable = std::min(drivable, tour.distance);
    } while (std::ranges::next_permutation(stops).found);

    const Tour found = shortest_tour(instance, stops);
    EXPECT_DOUBLE_EQ(found.distance, shortest);
    EXPECT_DOUBLE_EQ(shortest_drivable_tour(instance, vehicle, found).value_or(Tour{{}, no_road}).distance,
                     drivable);
    if (drivable > shortest && drivable != no_road) ++rescued;
  }
  EXPECT_GT(rescued, 5) << "the cases must include tours that only a longer order makes in time";
}

TEST(Tour, MatchesEveryPermutationWithTimeWindows) {
  int rescued = 0;
  for (int seed = 0; seed < 60; ++seed) {
    InstanceData data = fixtures::random_case(seed, 5, 1);
    Random random(seed);
    fixtures::add_windows(data, random);
    const Instance instance(data);
    const Vehicle vehicle{.max_duration = seed % 2 == 0 ? 60 : 1000};
    std::vector<int> stops{0, 1, 2, 3, 4};
    double drivable = no_road;
    do {
      if (fixtures::least_minutes(instance, stops).value_or(no_road) <= vehicle.max_duration)
        drivable = std::min(drivable, fixtures::distance_along(instance, stops));
    } while (std::ranges::next_permutation(stops).found);

    const Tour shortest = shortest_tour(instance, stops);
    EXPECT_DOUBLE_EQ(shortest_drivable_tour(instance, vehicle, shortest).value_or(Tour{{}, no_road}).distance,
                     drivable);
    if (drivable > shortest.distance + 1e-9 && drivable != no_road) ++rescued;
  }
  EXPECT_GT(rescued, 10);
}

TEST(Tour, ALongRouteRoundACircleFollowsIt) {
  constexpr int sites = 41;
  InstanceData data = fixtures::random_case(1, sites - 1, 1);
  const auto on_circle = [](int site) {
    return Location{std::cos(2 * std::numbers::pi * site / sites),
                    std::sin(2 * std::numbers::pi * site / sites)};
  };
  data.producer.location = on_circle(0);
  for (int site = 1; site < sites; ++site) data.customers[site - 1].location = on_circle(site);
  std::vector<int> stops(sites - 1);
  std::iota(stops.begin(), stops.end(), 0);
  Random(1).shuffle(stops);
  EXPECT_NEAR(shortest_tour(Instance(data), stops).distance, 2 * sites * std::sin(std::numbers::pi / sites),
              1e-9);
}

}  // namespace milkrun
