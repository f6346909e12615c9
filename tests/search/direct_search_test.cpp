#include "search/direct_search.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <cmath>

#include "fixtures/brute_force.hpp"
#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun {
namespace {

Solution search(const InstanceData& data, const SolveOptions& options = {}) {
  return search_directly(StockTable(Instance(data)), options, Deadline(options.time_limit, options.monitor));
}

/// Returns whether the case is feasible.
bool expect_brute_force_optimum(const InstanceData& data) {
  SCOPED_TRACE(data.name);
  const fixtures::Optima best = fixtures::brute_force(Instance(data));
  const Solution found = search(data);
  EXPECT_EQ(found.evaluation.feasible(), std::isfinite(best.total));
  if (!std::isfinite(best.total)) return false;
  EXPECT_NEAR(found.evaluation.cost.total(), best.total, 1e-4 * best.tactical);
  EXPECT_NEAR(found.routes_first.value_or(Cost{}).tactical(), best.tactical, 1e-4 * best.tactical);
  EXPECT_LE(found.tactical_bound.value(), best.tactical * (1 + 1e-9));
  return true;
}

InstanceData with_every_feature(InstanceData data) {
  Random random(data.customers.size());
  for (const fixtures::Feature& feature : fixtures::features) feature.add(data, random);
  return data;
}

}  // namespace

TEST(DirectSearch, MatchesBruteForceWithShortBalancedAndSurplusSupply) {
  int seed = 0;
  for (const double supply : {0.3, 0.7, 1.0, 1.4}) {
    for (int repeat = 0; repeat < 3; ++repeat) {
      EXPECT_TRUE(expect_brute_force_optimum(fixtures::random_case(++seed, 3, 4, supply)));
    }
    EXPECT_TRUE(expect_brute_force_optimum(fixtures::random_case(++seed, 4, 3, supply)));
  }
}

TEST(DirectSearch, MatchesBruteForceWithEachFeature) {
  for (const fixtures::Feature& feature : fixtures::features) {
    SCOPED_TRACE(feature.name);
    int feasible = 0;
    for (int seed = 0; seed < 4; ++seed) {
      InstanceData data = fixtures::random_case(100 + seed, 3, 3, 0.5 + 0.25 * (seed % 4));
      Random random(seed);
      feature.add(data, random);
      feasible += expect_brute_force_optimum(data) ? 1 : 0;
    }
    EXPECT_GE(feasible, 2);
  }
}

TEST(DirectSearch, MatchesBruteForceWithFeaturesTogether) {
  int feasible = 0;
  for (int seed = 0; seed < 8; ++seed) {
    InstanceData data = fixtures::random_case(200 + seed, 3, 3);
    Random random(seed);
    for (const fixtures::Feature& feature : fixtures::features) {
      if (random.chance(0.6)) feature.add(data, random);
    }
    feasible += expect_brute_force_optimum(data) ? 1 : 0;
  }
  EXPECT_GE(feasible, 3);
}

TEST(DirectSearch, OrdinaryEdgeCasesSolve) {
  InstanceData data = fixtures::random_case(1, 3, 3);
  data.customers[0].demand = Distribution::normal(0, 0);
  data.customers[1].demand = Distribution::normal(20, 0);
  data.customers[2].location = data.producer.location;
  data.producer.capacity = 0;
  EXPECT_TRUE(expect_brute_force_optimum(data));
  EXPECT_TRUE(expect_brute_force_optimum(fixtures::random_case(2, 1, 7)));
  EXPECT_TRUE(expect_brute_force_optimum(fixtures::random_case(3, 6, 1)));
}

TEST(DirectSearch, ALongCycleRepeatsAShortOnesBestPlanOrBeatsIt) {
  InstanceData data = fixtures::random_case(5, 3, 4);
  const double short_cycle = fixtures::brute_force(Instance(data)).total;
  data.periods = 28;
  EXPECT_LE(search(data).evaluation.cost.total(), 7 * short_cycle * 1.001);
}

TEST(DirectSearch, OneLargeVehicleDrivesOneLongRoute) {
  InstanceData data = fixtures::random_case(6, 35, 2);
  data.vehicles[0] = {"tanker", 1e5, 1000, 4};
  const Evaluation result = search(data).evaluation;
  ASSERT_EQ(result.plan.routes.size(), 1);
  EXPECT_EQ(result.plan.routes[0].stops.size(), 35);
  EXPECT_TRUE(result.feasible());
}

TEST(DirectSearch, AStartIsNeverMadeWorseAndABrokenOneIsMended) {
  const InstanceData data = fixtures::random_case(7, 9, 5);
  const Evaluation good = search(data).evaluation;
  EXPECT_LE(search(data, {.time_limit = 0, .seed = 2, .start = good.plan}).evaluation.cost.total(),
            good.cost.total());
  const Plan broken{{{{0, 1, 2, 3, 4, 5, 6, 0}, {0}}}};
  EXPECT_TRUE(search(data, {.time_limit = 0, .start = broken}).evaluation.feasible());
}

TEST(DirectSearch, AnAmpleTimeLimitBeginsWithTheDefaultRun) {
  const InstanceData data = fixtures::random_case(33, 30, 5, 0.9);
  std::atomic<bool> bounding = false;
  const Monitor first_pass_only{
      [&](const Progress& progress) { bounding = bounding || progress.stage.starts_with("proving"); },
      [&] { return bounding.load(); }};
  EXPECT_EQ(search(data, {.time_limit = 1e5, .monitor = first_pass_only}).evaluation.plan,
            search(data).evaluation.plan);
}

TEST(DirectSearch, NoSavingIsClaimedOverRoutesThatThePlanItselfUndercuts) {
  // The first stage is stopped at once, so the second comes upon far cheaper routes.
  const StockTable table{Instance(fixtures::random_case(31, 45, 3))};
  std::atomic<bool> routing = true;
  const Monitor monitor{
      [&](const Progress& progress) { routing = routing && !progress.stage.starts_with("proving"); },
      [&] { return routing.load(); }};
  const Solution solution = search_directly(table, {}, Deadline({}, monitor));
  EXPECT_LE(solution.routes_first.value_or(Cost{no_road}).tactical(),
            solution.evaluation.cost.tactical() * (1 + 1e-9));
}

TEST(DirectSearch, TheSecondStageRunsAfterAnInfeasibleFirstWithoutATimeLimit) {
  InstanceData data = fixtures::random_case(32, 5, 4);
  data.vehicles[0].max_distance = 0.1;
  std::atomic<int> reports = 0;
  const Monitor monitor{
      [&](const Progress& progress) { reports += progress.stage.starts_with("searching") ? 1 : 0; }};
  const Solution solution =
      search_directly(StockTable(Instance(data)), {}, Deadline({}, monitor), WhenInfeasible::save_time);
  EXPECT_FALSE(solution.evaluation.feasible());
  EXPECT_EQ(solution.outcome, Outcome::finished);
  EXPECT_GT(reports, 0);
}

TEST(SanitizedSearch, TheSeedAloneDecidesThePlan) {
  const InstanceData data = fixtures::random_case(8, 6, 5, 0.9);
  EXPECT_EQ(search(data, {.threads = 1}).evaluation.plan, search(data, {.threads = 2}).evaluation.plan);
}

TEST(SanitizedSearch, RunsWithEveryFeature) {
  InstanceData data = with_every_feature(fixtures::random_case(9, 7, 5));
  for (Vehicle& vehicle : data.vehicles) vehicle.max_trips_per_period = 30;
  data.vehicles[0].max_distance = data.vehicles[0].max_duration = 60;
  data.distances[0][1] = 5;  // The large customer rides alone, so it needs its direct road.
  for (const Violation& violation : search(data, {.time_limit = 0.5}).evaluation.violations) {
    ADD_FAILURE() << violation.message;
  }
}

TEST(SanitizedSearch, AnInterruptedLargeCaseKeepsItsBestPlan) {
  InstanceData data = fixtures::random_case(10, 180, 4);
  data.stock_step = 20;
  std::atomic<int> reports = 0;
  const Monitor stop_soon{[&](const Progress&) { ++reports; }, [&] { return reports > 3; }};
  const Solution solution = search(data, {.monitor = stop_soon});
  EXPECT_EQ(solution.outcome, Outcome::interrupted);
  EXPECT_TRUE(solution.evaluation.feasible());
}

}  // namespace milkrun
