#include "mip/bound/relaxed_paths.hpp"

#include <gtest/gtest.h>

#include "cases.hpp"
#include "delivery/tour.hpp"
#include "fixtures/features.hpp"
#include "mip/bound/capacity_cuts.hpp"
#include "mip/bound/schedule_classes.hpp"
#include "model/normal.hpp"

namespace milkrun {
namespace {

/// Random duals, with a capacity cut and subset rows, at which many routes undercut.
struct RandomPrices {
  RandomPrices(int customers, Random& random) {
    const auto some = [&] {
      std::vector<bool> chosen;
      while (std::ssize(chosen) < customers) chosen.push_back(random.chance(0.6));
      return chosen;
    };
    while (std::ssize(duals.values) < customers) duals.values.push_back(random.uniform(20, 130));
    duals.surcharges = {random.uniform(0, 10)};
    cuts.push_back({some(), {random.uniform(0.5, 1)}, 1});
    duals.premiums = {random.uniform(0, 20)};
    for (int first = 0; first + 2 < customers; ++first) {
      SubsetRow& row = rows.emplace_back(SubsetRow{{first, first + 1, first + 2}, some()});
      for (const int customer : row.customers) row.remembered[customer] = true;
      duals.penalties.push_back(random.chance(0.2) ? 0 : random.uniform(0, 40));
    }
  }

  /// From the definitions. Infinite if the class has no such route.
  [[nodiscard]] double reduced_cost(const Instance& instance, const RouteClass& routes,
                                    const std::vector<int>& stops) const {
    double cost = routes.visits * (trip_cost(instance->vehicles[0], measure_tour(instance, stops).distance) +
                                   duals.surcharges[0]);
    int size = 0;
    for (const int stop : stops) {
      const auto member = std::ranges::find(routes.members, stop, &RouteClass::Member::customer);
      if (member == routes.members.end()) return no_road;
      cost += member->holding - duals.values[stop];
      size += member->size;
    }
    for (const LoadScreen& test : routes.deliveries) {
      double weight = 0;
      double variance = 0;
      for (const int stop : stops) {
        weight += test.weights[stop];
        variance += test.variances[stop];
      }
      if (size > routes.room || !test.admits(weight, variance)) return no_road;
      cost += routes.per_overflow * expected_positive_part(weight - test.capacity, std::sqrt(variance));
    }
    const BoundColumn column{.customers = stops, .route_class = 0};
    for (std::size_t row = 0; row < rows.size(); ++row)
      cost += duals.penalties[row] * rows[row].count(column);
    return cost - duals.premiums[0] * cuts[0].count(column);
  }

  Duals duals;
  std::vector<CapacityCut> cuts;
  std::vector<SubsetRow> rows;
};

/// Every order of every set.
std::vector<std::vector<int>> every_tour(int customers) {
  std::vector<std::vector<int>> tours;
  for (unsigned set = 1; set < 1U << customers; ++set) {
    std::vector<int> stops = to_periods(set);
    do {
      tours.push_back(stops);
    } while (std::ranges::next_permutation(stops).found);
  }
  return tours;
}

TEST(RelaxedPaths, LeaveNoTourOutOnRoadsOfEitherKind) {
  constexpr int customers = 6;
  constexpr double rounding = 1e-7;
  const std::vector<std::vector<int>> tours = every_tour(customers);
  int long_routes = 0;
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    InstanceData data = fixtures::random_case(700 + seed, customers, 2);
    data.vehicles[0].capacity = random.uniform(120, 260);
    fixtures::add_weekdays(data, random);
    if (seed % 2 == 0) fixtures::roughen_roads(data, random);
    const StockTable table{Instance(data)};
    const Instance& instance = table.instance();
    const RandomPrices prices(customers, random);
    const bool elementary = seed % 3 > 0;
    const Neighbourhoods neighbourhoods(instance, elementary ? customers : 2);
    for (const RouteClass& routes : schedule_classes(table, seed % 4 < 2 ? 20 : 301, true)) {
      Budget budget(1e9, Deadline());
      const LegNetwork network =
          with_costs(LegNetwork(instance, routes, customers, budget), routes, 0,
                     routes.visits * data.vehicles[0].cost_per_distance, prices.cuts, prices.duals);
      const RelaxedPaths paths = search_relaxed_paths(
          instance, routes, network, neighbourhoods, {prices.rows, prices.duals}, prices.duals, true, budget);
      ASSERT_TRUE(paths.exhaustive);
      for (const BoundColumn& column : paths.undercutting) {
        EXPECT_NEAR(-column.undercut, prices.reduced_cost(instance, routes, column.customers), rounding)
            << seed;
        EXPECT_TRUE(neighbourhoods.allows(column.customers)) << seed;
        long_routes += column.customers.size() >= 4 ? 1 : 0;
      }
      double least = 0;
      for (const std::vector<int>& stops : tours) {
        double reduced = prices.reduced_cost(instance, routes, stops);
        least = std::min(least, reduced);
        for (const auto& [customer, amount] : paths.overvalued)
          reduced += amount * static_cast<double>(std::ranges::count(stops, customer));
        ASSERT_GE(reduced, -rounding) << seed;
      }
      EXPECT_LE(paths.least, least + rounding) << seed;
      EXPECT_TRUE(!elementary || paths.least >= least - rounding) << seed;
    }
  }
  EXPECT_GE(long_routes, 50);
}

TEST(SubsetRows, ForbidHalfARouteForEachPairAndRememberOnlyTheStopsBetween) {
  const BoundColumn first{{0, 3, 1}};
  const BoundColumn second{{1, 2, 4}};
  const BoundColumn third{{2, 0}};
  const std::vector<UsedColumn> halves{{&first, 0.5}, {&second, 0.5}, {&third, 0.5}};
  const std::vector<SubsetRow> rows = broken_subset_rows(5, halves, 10);
  ASSERT_EQ(rows.size(), 1U);
  EXPECT_EQ(rows[0].customers, (std::array{0, 1, 2}));
  for (const auto& [column, value] : halves) EXPECT_EQ(rows[0].count(*column), 1);
  EXPECT_EQ(rows[0].count({{0, 1, 2}}), 1);
  EXPECT_EQ(rows[0].count({{0, 4, 1}}), 0);
  EXPECT_EQ(rows[0].count({{0, 3}}), 0);
  EXPECT_TRUE(broken_subset_rows(5, std::span(halves).first(2), 10).empty());
}

}  // namespace
}  // namespace milkrun
