#include "search/route_search.hpp"

#include <gtest/gtest.h>

#include <array>

#include "fixtures/clock.hpp"
#include "fixtures/features.hpp"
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

TEST(RouteSearch, MatchesBruteForceWithTimeWindows) {
  constexpr int customers = 6;
  int dearer_for_windows = 0;
  for (int seed = 0; seed < 20; ++seed) {
    InstanceData data = fixtures::random_case(seed, customers, 1);
    data.costs.holding = 0;
    data.vehicles = {{"vehicle", 100, 5, 1}};
    Random random(seed);
    for (Customer& customer : data.customers)
      customer.demand = Distribution::normal(10 + random.below(30), 0);
    const auto search = [&] {
      const StockTable table{Instance(data)};
      return search_routes(CyclicProblem(table, 1), {}, {}, Deadline()).found[0].cost;
    };
    const double without = search();
    fixtures::add_windows(data, random);
    const Instance instance(data);
    std::vector<int> order{0, 1, 2, 3, 4, 5};
    double best = no_limit;
    do {  // Every order, cut into routes in the best way.
      std::vector<double> cost_up_to(customers + 1, no_limit);
      cost_up_to[0] = 0;
      for (int first = 0; first < customers; ++first) {
        double load = 0;
        for (int end = first + 1; end <= customers; ++end) {
          const auto stops = std::span(order).subspan(first, end - first);
          load += data.customers[stops.back()].demand[0].mean;
          if (load > 100 || !fixtures::return_time(instance, stops, data.producer.window.value().earliest))
            continue;
          cost_up_to[end] =
              std::min(cost_up_to[end], cost_up_to[first] + 5 + fixtures::distance_along(instance, stops));
        }
      }
      best = std::min(best, cost_up_to.back());
    } while (std::ranges::next_permutation(order).found);
    EXPECT_NEAR(search(), best, 1e-6) << seed;
    dearer_for_windows += best > without + 1e-6 ? 1 : 0;
  }
  EXPECT_GT(dearer_for_windows, 10);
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
