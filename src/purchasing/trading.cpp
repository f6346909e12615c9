#include "purchasing/trading.hpp"

#include <algorithm>
#include <functional>

namespace milkrun::purchasing {
namespace {

double cost_of_move(std::span<const double> future, const TradePrices& prices, int position, int target) {
  return prices.of_move(position, target) + future[target];
}

std::vector<int> general_targets(std::span<const double> future, const TradePrices& prices, double tie) {
  const auto cells = static_cast<int>(future.size());
  const auto cost = [&](int position, int target) { return cost_of_move(future, prices, position, target); };
  std::vector<int> targets(cells);
  for (int position = 0, best = 0; position < cells; ++position) {
    if (cost(position, position) < cost(position, best)) best = position;
    targets[position] = cost(position, position) <= cost(position, best) + tie ? position : best;
  }
  for (int position = cells - 2, best = cells - 1; position >= 0; --position) {
    if (cost(position, position + 1) <= cost(position, best)) best = position + 1;
    if (cost(position, best) + tie < cost(position, targets[position])) targets[position] = best;
  }
  return targets;
}

}  // namespace

TradePrices prices_of(const Plant& plant, int period, double step) {
  const Market& market = plant.market;
  return {market.buy_price[period] * step, market.sell_price[period] * step, plant.holding_cost * step,
          market.order_cost[period], market.shortage_cost[period]};
}

Outside least_costs(std::span<const double> future, const TradePrices& prices, std::span<double> inside) {
  const auto [buying, selling] = least_trade_costs(static_cast<int>(future.size()), std::identity(), prices,
                                                   future.data(), inside.data());
  return {.below = prices.order + prices.shortage + buying,
          .depth = prices.buy,
          .above = selling,
          .excess = -prices.sell};
}

Targets best_targets(std::span<const double> future, const TradePrices& prices, double tie) {
  const auto top = static_cast<int>(future.size()) - 1;
  const auto cost = [&](int position, int target) { return cost_of_move(future, prices, position, target); };
  std::vector<double> least(future.size());
  const Outside outside = least_costs(future, prices, least);

  Targets targets{.from_above = top};
  const double least_from_below = outside.below - prices.shortage + prices.buy;
  while (targets.from_below < top && cost(-1, targets.from_below) > least_from_below + tie) {
    ++targets.from_below;
  }
  while (targets.from_above > targets.from_below && cost(top, targets.from_above) > outside.above + tie) {
    --targets.from_above;
  }
  int& reorder = targets.reorder_below;
  while (reorder < targets.from_below && cost(reorder, reorder) > least[reorder] + tie) ++reorder;

  for (int position = 0; position <= top; ++position) {
    if (cost(position, targets.from(position)) > least[position] + 2 * tie) {
      targets.irregular = general_targets(future, prices, tie);
      break;
    }
  }
  return targets;
}

}  // namespace milkrun::purchasing
