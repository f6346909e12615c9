#include "policy/flexible/plant.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace milkrun::policy {
namespace {

constexpr double not_possible = std::numeric_limits<double>::infinity();

}  // namespace

PlantPrices::PlantPrices(const Instance& instance, int period)
    : TradePrices{.order = instance->market.order_cost[period],
                  .shortage = instance->market.shortage_cost[period]} {
  const Market& market = instance->market;
  for (int each = 0; each < instance->periods; ++each) {
    reference += (market.buy_price[each] + market.sell_price[each]) / 2 / instance->periods;
  }
  buy = market.buy_price[period] - reference;
  sell = market.sell_price[period] - reference;
}

double least_costs(const Axis& store, const PlantPrices& prices, const double* future, double* least) {
  const auto stock_at = [stocks = store.nodes.data()](int node) { return stocks[node]; };
  return prices.order + least_trade_costs(store.size(), stock_at, prices, future, least).buying;
}

std::optional<double> best_trade(const Axis& store, const PlantPrices& prices, std::span<const double> future,
                                 double position) {
  std::optional<double> target;
  double least = position >= 0 && position <= store.nodes.back() ? store.at(future, position) : not_possible;
  // Rounding errors must not look like a gain.
  const double tie = 1e-9 * (std::abs(prices.buy) + std::abs(prices.sell)) * store.nodes.back();
  for (int node = 0; node < store.size(); ++node) {
    const double cost = future[node] + prices.of_move(position, store.nodes[node]);
    if (cost < least - tie) {
      least = cost;
      target = store.nodes[node];
    }
  }
  return target;
}

}  // namespace milkrun::policy
