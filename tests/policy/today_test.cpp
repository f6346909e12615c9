#include "milkrun/today.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "fixtures/toy.hpp"
#include "policy/buying_rule.hpp"

namespace milkrun {
namespace {

/// The paper's levels on Monday are 371 and 892. On Tuesday it buys up to 795 below 340.
Instructions toy_orders(const Readings& readings) {
  const Instance instance(fixtures::toy());
  return today(instance, evaluate(instance, fixtures::toy_plan()), readings);
}

TEST(Today, FillsEachTankToItsLevelAndSellsWhatTheStoreCannotHold) {
  const Instructions orders = toy_orders({.tanks = {{"c1", 400}, {"c2", 92}}, .stock = 1500, .supply = 1000});
  ASSERT_EQ(orders.routes.size(), 1);
  EXPECT_EQ(orders.routes[0].stops[0].quantity, 0);
  EXPECT_NEAR(orders.routes[0].stops[1].quantity, 800, 0.5);
  EXPECT_NEAR(orders.sell, 200, 0.5);
  EXPECT_EQ(orders.buy, 0);
  EXPECT_EQ(orders.closing_stock, 1500);
}

TEST(Today, TheLastStopsGetTheEmergencyShipment) {
  const Instructions orders = toy_orders({.tanks = {{"c1", 0}, {"c2", -20}}, .stock = 100, .supply = 800});
  EXPECT_EQ(orders.routes[0].stops[0].emergency, 0);
  EXPECT_NEAR(orders.routes[0].stops[1].emergency, 371 + 912 - 1200, 1);
  EXPECT_NEAR(orders.position, 900 - 371 - 912, 1);
  EXPECT_TRUE(orders.shortage);
}

TEST(Today, BuysBelowTheReorderPoint) {
  const double level = 500 + 1.6448536 * 75;
  EXPECT_NEAR(toy_orders({.period = 1, .tanks = {{"c3", 0}}, .supply = level + 339}).buy, 795 - 339, 1e-3);
  EXPECT_EQ(toy_orders({.period = 1, .tanks = {{"c3", 0}}, .supply = level + 341}).buy, 0);
}

TEST(Today, WarnsOfATankThatWillNotLastAndOfAReadingAboveCapacity) {
  EXPECT_THAT(toy_orders({.period = 1, .tanks = {{"c1", 150}, {"c2", 600}, {"c3", 5000}}}).warnings,
              testing::ElementsAre(testing::HasSubstr("c3 reads 5000"),
                                   testing::HasSubstr("c1 has 150, but is expected to use 200")));
}

TEST(Today, ListsEveryBadReading) {
  using testing::HasSubstr;
  EXPECT_THAT(
      [] {
        toy_orders({.tanks = {{"c1", 5}, {"depot", 5}}, .stock = -1});
      },
      testing::ThrowsMessage<InputError>(testing::AllOf(HasSubstr("stock: is -1"),
                                                        HasSubstr("\"depot\" is not a customer"),
                                                        HasSubstr("no reading for c2"))));
}

TEST(Today, ADateGivesItsPeriod) {
  constexpr std::chrono::sys_days monday = std::chrono::year(2024) / 1 / 1;
  using std::chrono::days;
  InstanceData data = fixtures::toy();
  data.first_weekday = Weekday::saturday;
  EXPECT_EQ(period_on(Instance(data), monday), 2);
  data.periods = 14;
  EXPECT_THROW(period_on(Instance(data), monday), InputError);
  EXPECT_THROW(period_on(Instance(data), monday, monday), InputError);
  EXPECT_EQ(period_on(Instance(data), monday, monday + days(5)), 9);
  data.periods = 10;
  EXPECT_EQ(period_on(Instance(data), monday + days(23), monday), 3);
}

TEST(BuyingRule, ARuleThatIsNotSimpleFollowsItsTrades) {
  const BuyingRule rule{.order_up_to = 30,
                        .sell_above = 100,
                        .simple = false,
                        .trades = {{0, 20, 30}, {40, 50, 30}, {70, 80, 90}}};
  const std::vector<std::pair<double, double>> closing{{-5, 30}, {29, 30}, {30, 30},  {31, 30},
                                                       {50, 30}, {51, 51}, {69, 69},  {70, 90},
                                                       {89, 90}, {95, 95}, {120, 100}};
  for (const auto& [position, stock] : closing) {
    EXPECT_EQ(policy::follow_rule(rule, 10, position), stock) << position;
  }
}

}  // namespace
}  // namespace milkrun
