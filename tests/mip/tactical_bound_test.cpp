#include "mip/tactical_bound.hpp"

#include <gtest/gtest.h>

#include <gmock/gmock.h>
#include <map>

#include "cases.hpp"
#include "fixtures/brute_force.hpp"
#include "fixtures/features.hpp"
#include "mip/bound/gamma_envelope.hpp"
#include "mip/columns/group_bounds.hpp"
#include "mip/paper_methods.hpp"
#include "model/normal.hpp"
#include "model/sum_distribution.hpp"

namespace milkrun {
namespace {

constexpr double ample_work = 10'000'000;

std::optional<double> bound_over(RoutePricing pricing, const StockTable& table, const Plan& plan,
                                 double work = ample_work, const Deadline& deadline = Deadline(),
                                 int threads = 1) {
  return tactical_bound(table, plan, {work, true, threads, pricing}, deadline).value;
}

/// By their tactical cost.
std::map<double, Plan> feasible_plans(const StockTable& table) {
  std::map<double, Plan> plans;
  fixtures::for_each_feasible_plan(
      table, [&](const Plan& plan) { plans[price_routes(table, plan).evaluation.cost.tactical()] = plan; });
  return plans;
}

std::optional<Solution> routes_first_optimum(const StockTable& table) {
  try {
    return solve_with_paper_method(table, {.method = Method::step_by_step}, Deadline());
  } catch (const InfeasibleError&) {
    return {};
  }
}

Plan everyone_alone_daily(const InstanceData& data) {
  Plan plan;
  for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
    plan.routes.push_back({{customer}, to_periods(every_period(data.periods))});
  }
  return plan;
}

TEST(TacticalBound, IsBelowEveryFeasiblePlanEvenFromTheWorst) {
  int tight = 0;
  for (std::uint64_t seed = 101; seed <= 130; ++seed) {
    const StockTable table(Instance(fixtures::featured_case(seed, 3, 3)));
    const std::map<double, Plan> plans = feasible_plans(table);
    if (plans.empty()) continue;
    const double bound = bound_over(RoutePricing::real, table, plans.rbegin()->second).value();
    EXPECT_LE(bound, plans.begin()->first) << seed;
    EXPECT_LE(bound_over(RoutePricing::relaxed, table, plans.rbegin()->second).value(), plans.begin()->first)
        << seed;
    tight += bound > 0.9999 * plans.begin()->first ? 1 : 0;
  }
  EXPECT_GE(tight, 10);
}

TEST(TacticalBound, EqualsTheLpOverEveryEnumeratedRoute) {
  int compared = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const InstanceData data = fixtures::featured_case(seed, 8, 6);
    const StockTable table{Instance(data)};
    const std::optional<Solution> optimum = routes_first_optimum(table);
    if (!optimum) continue;
    const double bound = bound_over(RoutePricing::real, table, optimum->evaluation.plan).value();
    EXPECT_LE(bound, optimum->evaluation.cost.tactical()) << seed;
    EXPECT_LE(bound_over(RoutePricing::relaxed, table, optimum->evaluation.plan).value(),
              optimum->evaluation.cost.tactical())
        << seed;
    if (data.vehicles[0].max_duration) continue;  // The bound lets a tour be both shortest and quickest.
    const double lp =
        GroupBounds(Catalogue(table, Catalogue::Schedules::essential, 1, Deadline()), Deadline()).base;
    if (data.vehicles.front().max_trips_per_period || data.vehicles.back().max_trips_per_period) continue;
    EXPECT_NEAR(bound, lp, 1e-5 * lp) << seed;
    ++compared;
  }
  EXPECT_GE(compared, 12);
}

TEST(TacticalBound, OverRelaxedRoutesIsBelowBruteForceWithEachFeature) {
  for (const fixtures::Feature& feature : fixtures::features) {
    int feasible = 0;
    for (int seed = 0; seed < 4; ++seed) {
      InstanceData data = fixtures::random_case(300 + seed, 3, 3);
      Random random(seed);
      feature.add(data, random);
      const StockTable table{Instance(data)};
      const std::map<double, Plan> plans = feasible_plans(table);
      if (plans.empty()) continue;
      ++feasible;
      EXPECT_LE(bound_over(RoutePricing::relaxed, table, plans.rbegin()->second).value_or(0),
                plans.begin()->first)
          << feature.name << seed;
    }
    EXPECT_GE(feasible, 2) << feature.name;
  }
}

TEST(TacticalBound, OverRelaxedRoutesIsCloseBelowTheOptimumOfTownsWithGammaDemand) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const bool steady = seed % 2 == 0;
    InstanceData data = fixtures::random_case(400 + seed, 8, seed % 4 == 0 ? 10 : 4);
    data.vehicles[0].capacity = random.uniform(120, 250);
    if (!steady) fixtures::add_weekdays(data, random);
    for (int index = 0; Customer & customer : data.customers) {
      customer.location = Location{index++ % 2 * 40 + random.uniform(0, 3), 30 + random.uniform(0, 3)};
      for (Distribution& demand : customer.demand.values)
        demand = Distribution::gamma(demand.mean, random.uniform(0.1, 0.4) * demand.mean);
      customer.capacity *= 1.5;
    }
    const StockTable table{Instance(data)};
    const Evaluation optimum = routes_first_optimum(table).value().evaluation;
    const double bound = bound_over(RoutePricing::relaxed, table, optimum.plan).value();
    EXPECT_LE(bound, optimum.cost.tactical()) << seed;
    EXPECT_GT(bound, 0.85 * optimum.cost.tactical()) << seed;
    EXPECT_EQ(bound, bound_over(RoutePricing::relaxed, table, optimum.plan, ample_work, Deadline(), 2))
        << seed;
  }
}

// The classes of routes are drawn in three ways, by the cycle's length and by whether demand is steady. The
// start is a poor plan, as the routes of a good one would keep the bound down whatever the search missed.
TEST(TacticalBound, OverRelaxedRoutesHoldsInEveryLengthOfCycleFromAPoorStart) {
  int compared = 0;
  for (const int periods : {8, 9, 14, 15, 20}) {
    for (int seed = 0; seed < 12; ++seed) {
      Random random(seed);
      InstanceData data = fixtures::random_case(500 + seed, 1 + seed % 3, periods);
      data.vehicles[0].capacity = random.uniform(100, 500);
      for (Customer& customer : data.customers) customer.capacity *= 4;
      if (seed % 2 == 1) fixtures::add_weekdays(data, random);
      const StockTable table{Instance(data)};
      const Plan start = everyone_alone_daily(data);
      if (!find_violations(table, start).empty()) continue;
      ++compared;
      EXPECT_LE(bound_over(RoutePricing::relaxed, table, start).value(),
                routes_first_optimum(table).value().evaluation.cost.tactical())
          << periods << " periods, seed " << seed;
    }
  }
  EXPECT_GE(compared, 40);
}

TEST(TacticalBound, CutsForbidAFractionOfATripToATown) {
  // Three loads of 40 need two trips of 100, though three half trips with two stops each would cover them.
  InstanceData data = fixtures::random_case(1, 3, 1);
  data.producer.location = Location{0, 0};
  data.costs = {};
  data.vehicles = {{"truck", 100, 0, 1}};
  for (Customer& customer : data.customers) {
    customer.location = Location{50, 0};
    customer.demand = Distribution::normal(40, 0);
  }
  const StockTable table{Instance(data)};
  EXPECT_NEAR(bound_over(RoutePricing::real, table, everyone_alone_daily(data)).value(), 150, 0.1);
  EXPECT_NEAR(bound_over(RoutePricing::relaxed, table, everyone_alone_daily(data)).value(), 200, 1);
}

TEST(TacticalBound, SaysWhyThereIsNone) {
  InstanceData data = fixtures::random_case(2, 5, 3);
  const Plan plan = everyone_alone_daily(data);
  EXPECT_THAT(tactical_bound(StockTable(Instance(data)), plan, {}, Deadline()).why_none,
              testing::HasSubstr("time limit"));
}

TEST(GammaEnvelope, HoldsForSumsOfGammasAndIsCloseToTheNormalForMildOnes) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const double variation = random.uniform(0.1, 1);
    const double probability = random.uniform(0.75, 0.99);
    RandomSum sum;
    std::vector<Distribution> terms(1 + seed % 3);
    for (Distribution& term : terms) {
      const double mean = random.uniform(1, 100);
      term = Distribution::gamma(mean, mean * variation * (sum.mean() == 0 ? 1 : random.uniform()));
      // A wide normal term beside a narrow gamma gives little skew, where the envelope is closest.
      if (sum.mean() > 0 && random.chance(0.4)) term = Distribution::normal(mean, 2 * sum.sd());
      sum += term;
    }

    const SumDistribution real(sum);
    const GammaEnvelope envelope = gamma_envelope(variation, probability);
    EXPECT_GE(real.quantile(probability), sum.mean() + envelope.score * sum.sd()) << seed;
    if (envelope.score < 0) continue;
    const double score = envelope.score + random.uniform();
    EXPECT_GE(real.expected_excess(sum.mean() + score * sum.sd()) / sum.sd(),
              expected_positive_part(-score, 1) - envelope.excess_slack)
        << seed;
  }
  EXPECT_GT(gamma_envelope(0.3, 0.9).score, normal_quantile(0.9) - 0.02);
  EXPECT_LT(gamma_envelope(0.3, 0.9).excess_slack, 0.1 * expected_positive_part(-normal_quantile(0.9), 1));
}

TEST(TacticalBound, CountsTheTripsThatACheapVehicleCannotMake) {
  InstanceData data = fixtures::random_case(1, 8, 4);
  data.vehicles = {{"hired", 100, 200, 4}, {"own", 100, 10, 4}};
  const Plan plan = everyone_alone_daily(data);
  const double unlimited = bound_over(RoutePricing::real, StockTable(Instance(data)), plan).value();
  data.vehicles[1].max_trips_per_period = 1;
  EXPECT_GT(bound_over(RoutePricing::real, StockTable(Instance(data)), plan).value(), 1.5 * unlimited);
}

TEST(TacticalBound, CountsTheTripsOfEachPeriod) {
  // Both customers need a full load in the first period, and the own truck makes one trip in it.
  InstanceData data = fixtures::random_case(1, 2, 2);
  data.costs = {};
  data.vehicles = {{"hired", 100, 100, 0}, {"own", 100, 10, 0, 1}};
  for (Customer& customer : data.customers) {
    customer.demand = Distribution::normal(45, 0);
    customer.closed = {1};
  }
  const Plan hired{{{{0}, {0}}, {{1}, {0}}}};
  EXPECT_NEAR(bound_over(RoutePricing::relaxed, StockTable(Instance(data)), hired).value(), 110, 0.5);
}

TEST(TacticalBound, OverRelaxedRoutesIsCloseBelowTheOptimumOfATightFleetFromAPoorStart) {
  int above_the_lp = 0;
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    InstanceData data = fixtures::random_case(600 + seed, 8, 3);
    data.vehicles = {{"hired", 150, 90, 4}, {"own", random.uniform(100, 200), 10, 4, 1 + seed % 2}};
    if (seed % 3 > 0) fixtures::add_weekdays(data, random);
    if (seed % 4 == 0) fixtures::add_large_customer(data, random);
    Plan start = everyone_alone_daily(data);
    data.customers.back().closed = {0};
    data.customers.back().capacity *= 2;
    start.routes.back().periods = {1, 2};
    const StockTable table{Instance(data)};
    ASSERT_TRUE(find_violations(table, start).empty()) << seed;
    const double least = routes_first_optimum(table).value().evaluation.cost.tactical();
    const double bound = bound_over(RoutePricing::relaxed, table, start).value();
    EXPECT_LE(bound, least) << seed;
    EXPECT_GT(bound, 0.9 * least) << seed;
    above_the_lp += bound > bound_over(RoutePricing::real, table, start).value() ? 1 : 0;
  }
  EXPECT_GE(above_the_lp, 8);
}

TEST(TacticalBound, HoldsForToursTooLongToOrderExactly) {
  // Fourteen customers on a line, one unit apart: the best plan is one trip out and back.
  InstanceData data = fixtures::random_case(1, 14, 1);
  data.producer.location = Location{0, 0};
  data.costs = {};
  data.vehicles = {{"truck", 1000, 0, 1}};
  for (int customer = 0; customer < 14; ++customer)
    data.customers[customer].location = Location{customer + 1.0, 0};
  const StockTable table{Instance(data)};
  EXPECT_NEAR(bound_over(RoutePricing::real, table, everyone_alone_daily(data)).value(), 28, 1e-3);
}

TEST(TacticalBound, IsValidOrAbsentOnAnyBudgetAndRepeatsItself) {
  const InstanceData data = fixtures::random_case(2, 14, 5);
  const StockTable table{Instance(data)};
  const Plan plan = everyone_alone_daily(data);
  const double least = routes_first_optimum(table).value().evaluation.cost.tactical();
  EXPECT_FALSE(bound_over(RoutePricing::real, table, plan, 10));
  EXPECT_FALSE(bound_over(RoutePricing::real, table, plan, ample_work, Deadline(0.0)));
  int bounds = 0;
  for (int doubling = 0; doubling < 9; ++doubling) {
    const double work = 300 << doubling;
    const std::optional<double> bound = bound_over(RoutePricing::real, table, plan, work);
    EXPECT_EQ(bound, bound_over(RoutePricing::real, table, plan, work));
    if (!bound) continue;
    EXPECT_LE(*bound, least) << work;
    ++bounds;
  }
  EXPECT_GE(bounds, 3);
}

}  // namespace
}  // namespace milkrun
