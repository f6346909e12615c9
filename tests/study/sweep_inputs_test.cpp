#include "study/sweep_inputs.hpp"

#include <gmock/gmock.h>

#include "fixtures/toy.hpp"

namespace milkrun {
namespace {

InstanceData scaled(InstanceData data, const std::string& input, double multiplier) {
  change_input(data, {.input = input, .scale = true}, multiplier);
  return data;
}

InstanceData replaced(InstanceData data, const std::string& input, double value) {
  change_input(data, {.input = input}, value);
  return data;
}

InstanceData toy_with_weather(Distribution calm, Distribution windy) {
  InstanceData data = fixtures::toy();
  data.producer.supply.regimes = {{"calm", std::move(calm), 700}, {"windy", std::move(windy)}};
  data.producer.supply.transitions = {{0.8, 0.2}, {0.3, 0.7}};
  return data;
}

TEST(SweepInputs, SupplyLevelScalesMeanAndDeviationTogether) {
  const auto supply = [](const InstanceData& data) { return data.producer.supply.regimes[0].output[0]; };
  EXPECT_EQ(supply(scaled(fixtures::toy(), "producer.supply", 0.5)), Distribution::normal(425, 60));
  EXPECT_EQ(supply(replaced(fixtures::toy(), "producer.supply", 1700)), Distribution::normal(1700, 240));
  EXPECT_EQ(supply(scaled(fixtures::toy(), "producer.supply.mean", 2)), Distribution::normal(1700, 120));
  EXPECT_EQ(supply(scaled(fixtures::toy(), "producer.supply.sd", 0)), Distribution::normal(850, 0));
}

TEST(SweepInputs, EachInputChangesSomethingElse) {
  std::vector<InstanceData> seen = {fixtures::toy()};
  for (const std::string& input : sweep_input_names()) {
    const InstanceData changed = replaced(fixtures::toy(), input, 3);
    EXPECT_TRUE(std::ranges::find(seen, changed) == seen.end()) << input;
    seen.push_back(changed);
  }
}

TEST(SweepInputs, AnIdPicksOneCustomerOrVehicleType) {
  InstanceData data = fixtures::toy();
  data.vehicles.push_back({"7.5 t", 500, 50, 10});
  InstanceData expected = data;
  expected.vehicles[1].capacity = 1000;
  expected.customers[1].demand = Distribution::normal(250, 100);
  EXPECT_EQ(scaled(scaled(data, "vehicles.7.5 t.capacity", 2), "customers.c2.demand.sd", 2), expected);
  EXPECT_EQ(scaled(data, "vehicles.capacity", 2).vehicles[0].capacity, 2400);
}

TEST(SweepInputs, AWeeklyPatternSurvivesANewValue) {
  InstanceData data = fixtures::toy();
  data.periods = 2;
  data.market.buy_price = PerPeriod<double>(std::vector<double>{10, 30});
  data.customers[0].demand =
      PerPeriod<Distribution>({Distribution::gamma(100, 10), Distribution::gamma(300, 30)});
  EXPECT_THAT(replaced(data, "market.buy_price", 40).market.buy_price.values, testing::ElementsAre(20, 60));
  data.market.sell_price = PerPeriod<double>(std::vector<double>{-3, 1});
  EXPECT_THAT(replaced(data, "market.sell_price", -2).market.sell_price.values, testing::ElementsAre(-6, 2));
  EXPECT_THAT(replaced(data, "market.sell_price", 2).market.sell_price.values, testing::ElementsAre(0, 4));
  EXPECT_THAT(replaced(data, "customers.demand.mean", 100).customers[0].demand.values,
              testing::ElementsAre(Distribution::gamma(50, 10), Distribution::gamma(150, 30)));
}

TEST(SweepInputs, RegimesReachTheMeanAndDeviationThatWereAskedFor) {
  for (const InstanceData& data :
       {toy_with_weather(Distribution::empirical({0, 100, 400, 700}),
                         Distribution::empirical({800, 1500, 2600})),
        toy_with_weather(Distribution::gamma(200, 150), Distribution::lognormal(1800, 400))}) {
    const Supply& before = data.producer.supply;
    for (const double multiplier : {0.0, 0.6, 1.0, 1.4}) {
      const Instance spread(scaled(data, "producer.supply.sd", multiplier));
      EXPECT_NEAR(spread->producer.supply.mean(0), before.mean(0), 1e-6);
      EXPECT_NEAR(spread->producer.supply.sd(0), multiplier * before.sd(0), 1e-6);
      EXPECT_EQ(spread->producer.supply.transitions, before.transitions);
    }
    for (const double multiplier : {0.8, 1.5}) {
      const Instance shifted(scaled(data, "producer.supply.mean", multiplier));
      EXPECT_NEAR(shifted->producer.supply.mean(0), multiplier * before.mean(0), 1e-6);
      EXPECT_NEAR(shifted->producer.supply.sd(0), before.sd(0), 1e-6);
      const Instance level(scaled(data, "producer.supply", multiplier));
      EXPECT_NEAR(level->producer.supply.regimes[0].output[0].mean,
                  multiplier * before.regimes[0].output[0].mean, 1e-6);
      EXPECT_NEAR(level->producer.supply.regimes[1].output[0].sd, multiplier * before.regimes[1].output[0].sd,
                  1e-6);
    }
  }
}

TEST(SweepInputs, RefusesADeviationThatTheOutcomesCannotHave) {
  // Two equally likely outcomes that are not negative never deviate by more than their mean.
  InstanceData data = fixtures::toy();
  data.producer.supply = Distribution::empirical({400, 1200});
  EXPECT_NEAR(replaced(data, "producer.supply.sd", 700).producer.supply.regimes[0].output[0].values[0], 100,
              1e-6);
  EXPECT_THROW(replaced(data, "producer.supply.sd", 801), InputError);
}

TEST(SweepInputs, CountsMustStayWhole) {
  EXPECT_EQ(scaled(fixtures::toy(), "periods", 2).periods, 14);
  EXPECT_THROW(scaled(fixtures::toy(), "periods", 1.5), InputError);
}

TEST(SweepInputs, StorageCountsEachVariedTankOnce) {
  const InstanceData data = fixtures::toy();
  EXPECT_EQ(varied_storage(data, {{"producer.capacity"}, {"customers.c1.capacity"}}), 1500 + 1200);
  EXPECT_EQ(varied_storage(data, {{"customers.capacity"}, {"customers.c1.capacity"}}), 3 * 1200);
  EXPECT_EQ(varied_storage(data, {{"vehicles.capacity"}}), 0);
}

}  // namespace
}  // namespace milkrun
