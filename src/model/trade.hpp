#pragma once

#include <algorithm>
#include <limits>

// The plant's trade in one period, on any grid of stocks. `future[node]` is the cost to come after closing
// there.
namespace milkrun {

/// One period's prices. The first three are for one unit of the grid's stocks.
struct TradePrices {
  double buy = 0;
  double sell = 0;
  double hold = 0;
  double order = 0;
  double shortage = 0;

  [[nodiscard]] double of_move(double position, double target) const {
    const double bought = target - position;
    return (bought > 0 ? order + buy * bought : sell * bought) + hold * target;
  }
};

/// The least cost of buying from a position of 0, before the order's fee, and of selling from the top node.
struct TradeEnds {
  double buying = 0;
  double selling = 0;
};

/// Writes the least cost from each node as the plant's position. `stock_at(node)` ascends from 0.
template <class StockAt>
TradeEnds least_trade_costs(int nodes, StockAt stock_at, TradePrices prices, const double* future,
                            double* least) {
  double selling = std::numeric_limits<double>::infinity();
  double buying = selling;
  for (int node = 0; node < nodes; ++node) {
    const double stock = stock_at(node);
    selling = std::min(selling, future[node] + (prices.hold + prices.sell) * stock);
    least[node] = selling - prices.sell * stock;
  }
  selling = least[nodes - 1];
  for (int node = nodes - 1; node >= 0; --node) {
    const double stock = stock_at(node);
    buying = std::min(buying, future[node] + (prices.hold + prices.buy) * stock);
    least[node] = std::min(least[node], prices.order + buying - prices.buy * stock);
  }
  return {buying, selling};
}

}  // namespace milkrun
