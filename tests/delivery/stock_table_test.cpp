#include "delivery/stock_table.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "fixtures/toy.hpp"

namespace milkrun {

TEST(StockTable, LevelsFollowTheClosedFormUntilTheTankIsFull) {
  const StockTable table{Instance(fixtures::toy())};
  ASSERT_EQ(table.longest_gap(1), 4);  // 250 a day into a tank of 1200.
  for (int gap = 1; gap <= 4; ++gap) {
    EXPECT_NEAR(table.base_stocks(1)[table.window(0, gap)].level, 250 * gap + 1.6448536 * 50 * std::sqrt(gap),
                1e-4);
  }
}

TEST(StockTable, AWindowSumsTheDaysThatItCovers) {
  InstanceData data = fixtures::toy();
  data.customers[0].demand.values.assign(7, Distribution::normal(100, 0));
  data.customers[0].demand.values[0] = Distribution::normal(300, 0);
  const BaseStock base_stock = compute_base_stock(Instance(data), 0, 6, 2);
  EXPECT_DOUBLE_EQ(base_stock.level, 400);
  EXPECT_DOUBLE_EQ(base_stock.holding, 0.2 * (350 + 150));
}

TEST(StockTable, ExponentialDemandTakesItsOwnQuantileAndServiceLevel) {
  InstanceData data = fixtures::toy();
  data.customers[0].demand = Distribution::gamma(100, 100);
  data.customers[0].service_level = 0.99;
  EXPECT_NEAR(compute_base_stock(Instance(data), 0, 0, 1).level, -100 * std::log(0.01), 1e-9);
}

TEST(StockTable, RotationHoldsOnlyWhileNothingTellsPeriodsApart) {
  InstanceData data = fixtures::toy();
  data.market.buy_price.values.assign(7, 10);
  EXPECT_TRUE(StockTable(Instance(data)).plans_rotate());
  data.market.buy_price.values[3] = 12;
  EXPECT_FALSE(StockTable(Instance(data)).plans_rotate());
  EXPECT_TRUE(StockTable(Instance(data)).routes_rotate());
  data.customers[0].closed = {6};
  EXPECT_FALSE(StockTable(Instance(data)).routes_rotate());
}

}  // namespace milkrun
