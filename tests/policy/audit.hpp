#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "milkrun/simulate.hpp"

namespace milkrun::fixtures {

/// Prices a ledger from first principles, and fails the test on any limit that it breaks. Figures are per
/// cycle. With an empty plan, any route may run.
class Audit {
 public:
  Audit(const Instance& instance, Plan plan, const Ledger& ledger)
      : instance_(instance),
        plan_(std::move(plan)),
        stock_(ledger.opening_stock),
        tanks_(ledger.opening_tanks) {
    const double opening = all_stock();
    for (const LedgerDay& day : ledger.days) {
      stock_ += day.supply;
      used_.assign(instance->vehicles.size(), 0);
      for (const LedgerTrip& trip : day.trips) drive(day.period, trip);
      trade(day);
      consume(day);
      tanks_by_day.push_back(tanks_);
      stock_by_day.push_back(stock_);
    }
    const double cycles = static_cast<double>(ledger.days.size()) / instance->periods;
    const double change = all_stock() - opening;
    const std::vector<double>& prices =
        (change < 0 ? instance->market.buy_price : instance->market.sell_price).values;
    settlement = -change * std::reduce(prices.begin(), prices.end()) / static_cast<double>(prices.size());
    for (double* sum : {&cost.transport, &cost.holding, &cost.emergency, &cost.purchasing, &settlement})
      *sum /= cycles;
    dry_share /= static_cast<double>(ledger.days.size() * tanks_.size());
    overflow_share /= std::max(trips_, 1);
  }

  Cost cost;
  double settlement = 0;
  double dry_share = 0;
  double overflow_share = 0;
  Matrix tanks_by_day;  ///< At the end of each.
  std::vector<double> stock_by_day;

 private:
  static constexpr double slack = 1e-6;

  [[nodiscard]] double all_stock() const { return std::reduce(tanks_.begin(), tanks_.end(), stock_); }

  void expect_on_its_route(int period, const LedgerTrip& trip) const {
    ASSERT_FALSE(trip.stops.empty());
    const Route& route = *std::ranges::find_if(plan_.routes, [&](const Route& each) {
      return std::ranges::count(each.stops, trip.stops.front().customer) > 0;
    });
    EXPECT_EQ(std::ranges::count(route.periods, period), 1);
    EXPECT_EQ(trip.vehicle, route.vehicle);
    auto next = route.stops.begin();
    for (const LedgerStop& stop : trip.stops) {
      next = std::find(next, route.stops.end(), stop.customer);
      ASSERT_NE(next, route.stops.end());
    }
  }

  void drive(int period, const LedgerTrip& trip) {
    if (!plan_.routes.empty()) expect_on_its_route(period, trip);
    EXPECT_EQ(std::ranges::count(instance_->producer.closed, period), 0);
    const Vehicle& vehicle = instance_->vehicles[trip.vehicle];
    int here = 0;
    double distance = 0;
    double minutes = 0;
    double load = 0;
    for (const auto& [customer, quantity] : trip.stops) {
      distance += instance_.distance(here, customer + 1);
      minutes += instance_.duration(here, customer + 1) + instance_->customers[customer].stop_duration;
      here = customer + 1;
      load += quantity;
      EXPECT_GE(quantity, 0);
      const Customer& site = instance_->customers[customer];
      EXPECT_EQ(std::ranges::count(site.closed, period), 0);
      EXPECT_TRUE(site.vehicles.empty() || std::ranges::count(site.vehicles, vehicle.id) > 0);
      EXPECT_LE(tanks_[customer] += quantity, instance_->customers[customer].capacity + slack);
    }
    distance += instance_.distance(here, 0);
    EXPECT_LT(distance, vehicle.max_distance.value_or(no_road) + slack);
    EXPECT_LT(minutes + instance_.duration(here, 0), vehicle.max_duration.value_or(no_road) + slack);
    ++used_[trip.vehicle];
    EXPECT_LE(used_[trip.vehicle], vehicle.max_trips_per_period.value_or(used_[trip.vehicle]));
    cost.transport += vehicle.fixed_cost + vehicle.cost_per_distance * distance;
    cost.emergency += instance_->costs.emergency * std::max(load - vehicle.capacity, 0.0);
    overflow_share += load > vehicle.capacity + slack ? 1 : 0;
    ++trips_;
    stock_ -= load;
  }

  void trade(const LedgerDay& day) {
    const Market& market = instance_->market;
    if (stock_ < -slack) cost.purchasing += market.shortage_cost[day.period];
    if (day.buy > 0)
      cost.purchasing += market.order_cost[day.period] + market.buy_price[day.period] * day.buy;
    stock_ += day.buy - day.sell;
    cost.purchasing += instance_->producer.holding_cost * stock_ - market.sell_price[day.period] * day.sell;
    EXPECT_EQ(std::min(day.buy, day.sell), 0);
    EXPECT_GE(stock_, -slack);
    EXPECT_LE(stock_, instance_->producer.capacity + slack);
  }

  void consume(const LedgerDay& day) {
    for (std::size_t customer = 0; customer < tanks_.size(); ++customer) {
      const double opening = tanks_[customer];
      tanks_[customer] -= day.demand[customer];
      cost.holding +=
          instance_->costs.holding * (std::max(opening, 0.0) + std::max(tanks_[customer], 0.0)) / 2;
      dry_share += tanks_[customer] < -slack ? 1 : 0;
    }
  }

  const Instance& instance_;
  Plan plan_;
  double stock_;
  std::vector<double> tanks_;
  std::vector<int> used_;
  int trips_ = 0;
};

}  // namespace milkrun::fixtures
