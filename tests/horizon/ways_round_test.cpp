#include "horizon/ways_round.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "fixtures/random_case.hpp"

namespace milkrun::horizon {
namespace {

using Stops = std::vector<int>;

std::vector<Stops> ways_round_of(const InstanceData& data) {
  const Instance instance(data);
  return ways_round(routing::Network(instance, {std::vector<routing::Client>(data.customers.size())}, 1));
}

/// One-way roads of any length between six customers, of which two in five are missing. One type of vehicle
/// has a short range.
InstanceData patchy_roads(int seed) {
  constexpr int customers = 6;
  Random random(seed, 1);
  InstanceData data = fixtures::random_case(seed, customers, 1);
  data.distances.assign(customers + 1, std::vector<double>(customers + 1));
  for (int from = 0; from <= customers; ++from) {
    for (int to = 0; to <= customers; ++to) {
      if (from != to) data.distances[from][to] = random.chance(0.4) ? no_road : random.uniform(1, 10);
    }
  }
  data.vehicles.push_back({"van", 50, 5, 1});
  if (seed % 2 == 0) data.vehicles.back().max_distance = 13;
  return data;
}

/// Every way between the plant and a customer, and every tour, straight from the instance's matrix.
struct EveryWay {
  static constexpr int plant = -1;

  EveryWay(const InstanceData& data, int target) : roads(data.distances), customer(target) {
    Stops others(data.customers.size());
    std::iota(others.begin(), others.end(), 0);
    std::erase(others, customer);
    do {
      for (int count = 0; count <= std::ssize(others); ++count)
        orders.emplace(others.begin(), others.begin() + count);
    } while (std::ranges::next_permutation(others).found);
  }

  [[nodiscard]] double length(int from, const Stops& through, int to) const {
    double sum = 0;
    for (const int stop : through) sum += roads[std::exchange(from, stop) + 1][stop + 1];
    return sum + roads[from + 1][to + 1];
  }

  [[nodiscard]] Stops shortest(int from, int to, const Stops& barred = {}) const {
    Stops best;
    for (const Stops& order : orders) {
      if (std::ranges::find_first_of(order, barred) == order.end() &&
          length(from, order, to) < length(from, best, to))
        best = order;
    }
    return best;
  }

  [[nodiscard]] double shortest_tour() const {
    double least = no_road;
    for (const Stops& order : orders) {
      for (int place = 0; place <= std::ssize(order); ++place) {
        Stops tour = order;
        tour.insert(tour.begin() + place, customer);
        least = std::min(least, length(plant, tour, plant));
      }
    }
    return least;
  }

  Matrix roads;
  int customer;
  std::set<Stops> orders;
};

TEST(WaysRound, MatchBruteForceOnPatchyRoads) {
  constexpr int plant = EveryWay::plant;
  int direct = 0;
  int apart = 0;
  int crossing = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const InstanceData data = patchy_roads(seed);
    const std::vector<Stops> tours = ways_round_of(data);
    ASSERT_EQ(tours.size(), data.customers.size());
    for (int customer = 0; customer < std::ssize(tours); ++customer) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", customer " << customer);
      const EveryWay every(data, customer);
      const Stops& tour = tours[customer];
      const double round_trip = every.length(plant, {customer}, plant);
      if (round_trip < data.vehicles.back().max_distance.value_or(no_road)) {
        EXPECT_TRUE(tour.empty());
        ++direct;
        continue;
      }
      if (!tour.empty()) {
        EXPECT_GT(tour.size(), 1U);
        EXPECT_EQ(std::ranges::count(tour, customer), 1);
        EXPECT_EQ(std::set(tour.begin(), tour.end()).size(), tour.size());
      }
      const double found = tour.empty() ? round_trip : every.length(plant, tour, plant);
      const Stops out = every.shortest(plant, customer);
      const Stops home = every.shortest(customer, plant, out);
      const double out_then_home = every.length(plant, out, customer) + every.length(customer, home, plant);
      if (out_then_home == no_road) continue;
      if (home == every.shortest(customer, plant)) {
        EXPECT_NEAR(found, every.shortest_tour(), 1e-9);
        ++apart;
      } else {
        // Where the two shortest ways share a stop, the best tour is not promised.
        EXPECT_LE(found, out_then_home + 1e-9);
        ++crossing;
      }
    }
  }
  EXPECT_GT(std::min({direct, apart, crossing}), 20) << "each kind of customer must come up";
}

/// Roads of length 1 between the given sites, of which 0 is the plant.
InstanceData only_roads(int customers, const std::vector<std::pair<int, int>>& roads) {
  InstanceData data = fixtures::random_case(1, customers, 1);
  data.distances.assign(customers + 1, std::vector<double>(customers + 1, no_road));
  for (int site = 0; site <= customers; ++site) data.distances[site][site] = 0;
  for (const auto& [from, to] : roads) data.distances[from][to] = 1;
  return data;
}

TEST(WaysRound, ARingOfOneWayRoadsIsDrivenWhole) {
  EXPECT_EQ(ways_round_of(only_roads(3, {{0, 3}, {3, 1}, {1, 2}, {2, 0}})), std::vector<Stops>(3, {2, 0, 1}));
}

TEST(WaysRound, TheWayHomeAvoidsTheStopsOfTheWayOut) {
  const InstanceData data = only_roads(4, {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 3}, {3, 4}, {4, 0}});
  EXPECT_EQ(ways_round_of(data), (std::vector<Stops>{{}, {0, 1, 2, 3}, {0, 1, 2, 3}, {0, 1, 2, 3}}));
}

}  // namespace
}  // namespace milkrun::horizon
