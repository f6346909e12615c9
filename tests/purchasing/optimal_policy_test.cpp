#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "model/normal.hpp"
#include "purchasing/plants.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

using fixtures::buy_for;
using fixtures::plant;
using fixtures::two_regimes;

Distribution constant(double value) { return Distribution::normal(value, 0); }
InstanceData balanced_plant(double store) {
  return plant(Distribution::normal(850, 120), store, Distribution::normal(850, 90));
}

TEST(OptimalPolicy, WithoutAStoreEachPeriodStandsAlone) {
  const Purchasing result = buy_for(plant(Distribution::normal(900, 120), 0, Distribution::normal(850, 90)));
  const double bought = 7 * expected_positive_part(-50, 150);
  EXPECT_NEAR(result.bought, bought, 1e-3);
  EXPECT_NEAR(result.sold, bought + 7 * 50, 1e-3);
  EXPECT_NEAR(result.shortage_probability, normal_cdf(-50.0 / 150), 2e-4);
  EXPECT_NEAR(result.cost, 10 * bought - 2 * (bought + 350) + 7 * 3500 * normal_cdf(-50.0 / 150), 5);
}

TEST(OptimalPolicy, AConstantShortfallFillsTheStoreEachTimeItEmpties) {
  // The chain has a period of store / shortfall days.
  for (const double shortfall : {50.0, 1.0}) {
    const Purchasing result = buy_for(plant(constant(850 - shortfall), 1500, constant(850)));
    EXPECT_NEAR(result.cost, 7 * shortfall * (10 + 1000.0 / 1500), 1e-4);
    EXPECT_NEAR(result.shortage_probability, 0, 1e-9);
    EXPECT_EQ(result.policy[0].order_up_to, 1500);
    EXPECT_FALSE(result.unconverged_gap);
  }
}

TEST(OptimalPolicy, AShortfallBelowOneStepIsStillBought) {
  EXPECT_NEAR(buy_for(plant(constant(849.75), 1500, constant(850))).bought, 7 * 0.25, 1e-6);
}

TEST(OptimalPolicy, AHoldingCostGivesTheEconomicOrderQuantity) {
  InstanceData data = plant(constant(845), 1500, constant(850));
  data.producer.holding_cost = 0.04;
  const Purchasing result = buy_for(data);
  EXPECT_NEAR(result.bought / result.orders, std::sqrt(2 * 1000 * 5 / 0.04), 5);
}

TEST(OptimalPolicy, AnExactBalanceSplitsTheChainAndCostsNothing) {
  const Purchasing result = buy_for(plant(constant(850), 1500, constant(850)));
  EXPECT_EQ(result.cost, 0);
  EXPECT_EQ(result.periods[3].stock_high, 0);  // It starts empty.
  EXPECT_FALSE(result.unconverged_gap);
}

TEST(OptimalPolicy, SupplyFarAboveDemandIsSold) {
  const Purchasing result =
      buy_for(plant(Distribution::normal(85'850, 120), 1500, Distribution::normal(850, 90)));
  EXPECT_NEAR(result.cost, -2 * 7 * 85'000, 1e-2);
  EXPECT_EQ(result.periods[0].stock_low, 1500);
  EXPECT_TRUE(result.policy[0].simple);
}

TEST(OptimalPolicy, SupplyFarBelowDemandIsShortEveryPeriod) {
  const Purchasing result = buy_for(plant(constant(0), 1500, Distribution::normal(85'000, 90)));
  EXPECT_NEAR(result.cost, 7 * (10 * 85'000 + 3500), 1e-2);
  EXPECT_NEAR(result.shortage_probability, 1, 1e-12);
}

TEST(OptimalPolicy, TiesLeaveTheRuleSimple) {
  InstanceData data = balanced_plant(1500);
  data.market = {5, 5, 0, 0};
  const Purchasing result = buy_for(data);
  EXPECT_NEAR(result.cost, 0, 1e-4);
  for (const BuyingRule& rule : result.policy) {
    EXPECT_TRUE(rule.simple);
    EXPECT_EQ(rule.order_up_to, 0);
    EXPECT_EQ(rule.sell_above, 1500);
  }
}

TEST(OptimalPolicy, PricesThatSwingAreTradedAgainst) {
  InstanceData data = plant(constant(850), 1500, constant(850));
  data.periods = 2;
  data.market.buy_price = PerPeriod<double>({3, 10});
  data.market.sell_price = PerPeriod<double>({2, 9});
  const Purchasing result = buy_for(data);
  EXPECT_NEAR(result.cost, 1000 + 1500 * (3 - 9), 1e-4);
  EXPECT_EQ(result.policy[0].order_up_to, 1500);
  EXPECT_EQ(result.policy[1].sell_above, 0);
}

TEST(OptimalPolicy, ARuleThatIsNotSimpleListsItsTrades) {
  // The second period takes 30 or, one time in five, 90; to be short then costs 1000, and to order costs 0.
  // All stock is worth 10 and costs 6 to hold. So ending the first period with 30 costs 180 + 200, with 90
  // it costs 540, and with less than 30 at least 1000. Selling loses 8 a unit, and so never pays.
  InstanceData data = plant(constant(0), 100, {});
  data.periods = 2;
  data.stock_step = 10;
  data.customers[0].demand =
      PerPeriod<Distribution>({constant(0), Distribution::empirical({30, 30, 30, 30, 90})});
  data.market = {10, PerPeriod<double>({2, 10}), 0, 1000};
  data.producer.holding_cost = 6;
  const BuyingRule rule = buy_for(data).policy[0];
  EXPECT_FALSE(rule.simple);
  // From 60, going on to 90 costs 180 and saves 200. From 50 it costs 240.
  EXPECT_THAT(rule.trades,
              testing::ElementsAre(testing::FieldsAre(0, 20, 30), testing::FieldsAre(60, 80, 90)));
}

TEST(OptimalPolicy, TheBreakdownAddsUpAndTheFlowsBalance) {
  InstanceData data = plant(two_regimes(Distribution::gamma(600, 200), Distribution::lognormal(1100, 300)),
                            1500, Distribution::normal(850, 90));
  data.producer.holding_cost = 0.1;
  const Purchasing result = buy_for(data);
  EXPECT_NEAR(result.cost, purchasing_cost(plant_of(Instance(data)), fixtures::daily_loads(data)), 1e-3);
  EXPECT_NEAR(result.bought - result.sold, 7 * (850 - 0.6 * 600 - 0.4 * 1100), 1e-3);
  EXPECT_GT(result.holding_cost, 0);
  EXPECT_GT(result.policy[0].order_up_to, result.policy[1].order_up_to);  // A calm spell needs more stock.
}

TEST(OptimalPolicy, TrivialSettingsGiveTheBaseModel) {
  const InstanceData base = balanced_plant(1500);
  InstanceData data = base;
  data.producer.supply = two_regimes(Distribution::normal(850, 120), Distribution::normal(850, 120));
  data.market.buy_price = PerPeriod<double>(std::vector<double>(7, 10));
  EXPECT_NEAR(buy_for(data).cost, buy_for(base).cost, 1e-4);
}

TEST(OptimalPolicy, RegimesInStepWithTheCycleAverageTheirPhases) {
  const Distribution low = Distribution::normal(500, 100);
  const Distribution high = Distribution::normal(1200, 100);
  InstanceData data = plant(two_regimes(low, high, {{0, 1}, {1, 0}}), 600, {});
  data.periods = 2;
  data.customers[0].demand = PerPeriod<Distribution>({constant(400), constant(1300)});
  const Purchasing both = buy_for(data);
  data.producer.supply = PerPeriod<Distribution>({low, high});
  const double in_step = buy_for(data).cost;
  data.producer.supply = PerPeriod<Distribution>({high, low});
  const double out_of_step = buy_for(data).cost;
  EXPECT_NEAR(both.cost, (in_step + out_of_step) / 2, 1e-3 * both.cost);
  EXPECT_FALSE(both.unconverged_gap);
}

TEST(OptimalPolicy, AVeryLongStoreCostsAsBrownianMotionDoes) {
  // Reflected at both ends, a walk of variance v per period trades v / (2 × store) at each.
  InstanceData data = balanced_plant(300'000);
  data.market.order_cost = 0;
  data.market.shortage_cost = 0;
  const Purchasing result = buy_for(data);
  EXPECT_NEAR(result.cost / (7 * (10 - 2) * 150.0 * 150 / (2 * 300'000)), 1, 0.05);
  EXPECT_FALSE(result.unconverged_gap);
}

TEST(OptimalPolicy, AStoreThatHoldingKeepsEmptyGetsAFineGrid) {
  InstanceData data = balanced_plant(4000);
  data.producer.holding_cost = 0.2;
  const double ample = buy_for(data).cost;
  data.producer.capacity = 1e9;
  EXPECT_NEAR(buy_for(data).cost, ample, 1e-3 * ample);
}

TEST(OptimalPolicy, TheUnitOfQuantityDoesNotMatter) {
  const double in_kg = buy_for(balanced_plant(1500)).cost;
  for (const double unit : {1000.0, 0.4536, 0.03}) {
    InstanceData data = plant(Distribution::normal(850 / unit, 120 / unit), 1500 / unit,
                              Distribution::normal(850 / unit, 90 / unit));
    data.market = {10 * unit, 2 * unit, 1000, 2500};
    EXPECT_NEAR(buy_for(data).cost / in_kg, 1, unit == 1000 ? 1e-7 : 2e-3) << unit;
  }
}

TEST(OptimalPolicy, AStepFarBelowTheDeviationNeedsNoMoreMemory) {
  InstanceData data = balanced_plant(0.001);
  data.stock_step = 1e-6;
  EXPECT_NEAR(buy_for(data).cost, 7 * (8 * 150 * normal_density(0) + 3500 / 2.0), 0.1);
}

TEST(OptimalPolicy, AGridThatWouldNotFitIsRefused) {
  InstanceData data = balanced_plant(1e6);
  data.periods = 28;
  data.stock_step = 1;
  EXPECT_THAT([&] { buy_for(data); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("use at least 2.8")));
}

TEST(OptimalPolicy, AlwaysConvergesAndALargerStoreNeverCostsMore) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const auto maybe = [&](double most) {
      return random.chance(0.35) ? 0 : most * std::pow(random.uniform(), 2);
    };
    const auto flow = [&] { return Distribution::normal(random.uniform(0, 60), maybe(15)); };
    InstanceData data =
        plant(random.chance(0.3) ? two_regimes(flow(), flow()) : Supply(flow()), maybe(400), {});
    data.periods = 3;
    data.stock_step = 1;
    data.customers[0].demand = PerPeriod<Distribution>({flow(), flow(), flow()});
    data.market = {10, maybe(10), maybe(1000), maybe(2000)};
    data.producer.holding_cost = maybe(0.2);
    const Purchasing smaller = buy_for(data);
    data.producer.capacity += 1 + maybe(200);
    const Purchasing larger = buy_for(data);
    EXPECT_LE(larger.cost, smaller.cost + 1e-5) << "seed " << seed;
    EXPECT_FALSE(smaller.unconverged_gap || larger.unconverged_gap) << "seed " << seed;
  }
}

}  // namespace
}  // namespace milkrun
