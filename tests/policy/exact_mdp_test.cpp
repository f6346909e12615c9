// With one customer and whole quantities, the best policy over the plant and the tank can be found exactly.
#include <gtest/gtest.h>

#include <cmath>

#include <algorithm>
#include <limits>

#include "milkrun/simulate.hpp"

namespace milkrun {
namespace {

/// Relative value iteration over every whole stock, load and trade. Like any policy, it must leave the tank
/// at the plan's level or above on each delivery day.
class ExactMdp {
 public:
  ExactMdp(const InstanceData& data, const Evaluation& model)
      : data_(data),
        store_(static_cast<int>(data.producer.capacity)),
        tank_(static_cast<int>(data.customers[0].capacity)),
        trip_(data.vehicles[0].fixed_cost + data.vehicles[0].cost_per_distance * model.routes[0].distance),
        levels_(data.periods) {
    for (const Delivery& delivery : model.routes[0].deliveries)
      levels_[delivery.period] = std::lround(delivery.levels[0]);
  }

  [[nodiscard]] double cost_per_cycle() const {
    Matrix values(store_ + 1, std::vector<double>(lowest + tank_ + 1));
    double gain = 0;
    for (int cycle = 0; cycle < 40; ++cycle) {
      const double before = values[0][lowest];
      for (int period = data_.periods - 1; period >= 0; --period) values = step(period, values);
      gain = values[0][lowest] - before;
    }
    return gain;
  }

 private:
  static constexpr int lowest = 4;  // The deepest back-order.

  [[nodiscard]] Matrix step(int period, const Matrix& next) const {
    const std::vector<double>& demands = data_.customers[0].demand[period].values;
    const std::vector<double>& supplies = data_.producer.supply.regimes[0].output[period].values;
    Matrix closing(next.size(), std::vector<double>(next[0].size()));
    Matrix values = closing;
    for (int stock = 0; stock <= store_; ++stock) {
      for (int tank = -lowest; tank <= tank_; ++tank) {
        for (const double demand : demands) {
          const int left = std::max(tank - static_cast<int>(demand), -lowest);
          closing[stock][lowest + tank] +=
              (data_.costs.holding * (std::max(tank, 0) + std::max(left, 0)) / 2 +
               next[stock][lowest + left]) /
              static_cast<double>(demands.size());
        }
      }
    }
    for (int stock = 0; stock <= store_; ++stock) {
      for (int tank = -lowest; tank <= tank_; ++tank) {
        for (const double supply : supplies) {
          values[stock][lowest + tank] += best(period, stock + static_cast<int>(supply), tank, closing) /
                                          static_cast<double>(supplies.size());
        }
      }
    }
    return values;
  }

  [[nodiscard]] double best(int period, int on_hand, int tank, const Matrix& closing) const {
    const Market& market = data_.market;
    const int capacity = static_cast<int>(data_.vehicles[0].capacity);
    const int need = levels_[period] ? std::max(*levels_[period] - tank, 0) : 0;
    const int most = levels_[period] ? std::max(need, std::min(capacity, tank_ - tank)) : 0;
    double least = std::numeric_limits<double>::infinity();
    for (int load = need; load <= most; ++load) {
      const int position = on_hand - load;
      const double delivery = (load > 0 ? trip_ : 0) + data_.costs.emergency * std::max(load - capacity, 0) +
                              (position < 0 ? market.shortage_cost[period] : 0);
      for (int target = 0; target <= store_; ++target) {
        const int bought = target - position;
        const double trade = bought > 0 ? market.order_cost[period] + market.buy_price[period] * bought
                                        : market.sell_price[period] * bought;
        least = std::min(least, delivery + trade + closing[target][lowest + tank + load]);
      }
    }
    return least;
  }

  const InstanceData& data_;
  int store_;
  int tank_;
  double trip_;
  std::vector<std::optional<int>> levels_;
};

struct OneCustomer {
  const char* name;
  std::vector<double> supply;
  double store;
  double tank;
  double vehicle;
  std::vector<int> days;
  double order_cost;
};

class AgainstTheExactMdp : public testing::TestWithParam<OneCustomer> {};

TEST_P(AgainstTheExactMdp, TheFlexiblePolicyIsWithinTwoPercent) {
  const OneCustomer& given = GetParam();
  InstanceData data;
  data.periods = 3;
  data.producer = {
      .location = Location{0, 0}, .supply = Distribution::empirical(given.supply), .capacity = given.store};
  data.customers = {{"c1", Location{3, 4}, Distribution::empirical({1, 2, 2, 3}), given.tank}};
  data.vehicles = {{"van", given.vehicle, 4, 0.2}};
  data.costs = {.holding = 0.1, .emergency = 20};
  data.market = {8, 2, given.order_cost, 15};
  data.stock_step = 1;
  const Instance instance(data);
  const Evaluation model = evaluate(instance, {{{{0}, given.days}}});
  ASSERT_TRUE(model.feasible());

  const double exact = ExactMdp(data, model).cost_per_cycle();
  const Estimate flexible =
      simulate(instance, model, {.cycles = 300'000, .policy = DeliveryPolicy::flexible}).adjusted_total;
  EXPECT_LT(flexible.mean, 1.02 * exact);
  EXPECT_GT(flexible.mean, exact - 2 * flexible.margin.value());
  EXPECT_GT(model.cost.total(), 1.1 * exact);  // Or fixed levels would pass too.
  RecordProperty("excess", std::to_string(flexible.mean / exact - 1));
}

INSTANTIATE_TEST_SUITE_P(OneCustomer, AgainstTheExactMdp,
                         testing::Values(OneCustomer{"balanced", {0, 1, 2, 5}, 6, 16, 6, {0, 1, 2}, 15},
                                         OneCustomer{"two_days", {0, 0, 3, 5}, 5, 20, 8, {0, 1}, 15},
                                         OneCustomer{"short", {0, 1, 2, 3}, 4, 18, 7, {0, 1, 2}, 40},
                                         OneCustomer{"no_store", {0, 2, 3, 4}, 0, 14, 5, {0, 1, 2}, 10}),
                         [](const auto& test) { return std::string(test.param.name); });

}  // namespace
}  // namespace milkrun
