#include "purchasing/estimate/coarse_trading.hpp"

#include <algorithm>

namespace milkrun::purchasing {
namespace {

/// How far the parabola through three costs dips below the middle one, which is the least.
float dip(float before, float least, float after) {
  const float curvature = before + after - 2 * least;
  return curvature > 0 ? (after - before) * (after - before) / (8 * curvature) : 0;
}

/// What a sum over cells misses at a kink where the slope rises by 1, `offset` of a cell past one.
float kink_weight(float offset) { return (offset * offset - offset + 1.0F / 6) / 2; }

/// The slope into the store at its edge, from the first three cells in that direction.
float edge_slope(const float* edge, int direction, int top) {
  const float first = edge[direction] - edge[0];
  return top < 2 ? first : first - (edge[direction + direction] - edge[direction] - first) / 2;
}

}  // namespace

CoarseOutside coarse_least_costs(const float* future, const TradePrices& prices, const CoarseGrid& grid,
                                 float* inside) {
  const int top = grid.top;
  const auto buy = static_cast<float>(prices.buy);
  const auto sell = static_cast<float>(prices.sell);
  const auto order = static_cast<float>(prices.order);
  const auto buy_and_hold = static_cast<float>(prices.buy + prices.hold);
  const auto sell_and_hold = static_cast<float>(prices.sell + prices.hold);
  const auto correction = static_cast<float>(grid.correction);
  const auto bought_to = [&](int cell) { return future[cell] + buy_and_hold * static_cast<float>(cell); };

  float selling = future[0];
  float buying = future[0];
  int level = 0;
  for (int cell = 0; cell <= top; ++cell) {
    selling = std::min(selling, future[cell] + sell_and_hold * static_cast<float>(cell));
    inside[cell] = selling - sell * static_cast<float>(cell);
    level = bought_to(cell) < buying ? cell : level;
    buying = std::min(buying, bought_to(cell));
  }
  const float above = inside[top];
  float buying_higher = bought_to(top);
  for (int cell = top - 1; cell > level; --cell) {
    inside[cell] = std::min(inside[cell], order + buying_higher - buy * static_cast<float>(cell));
    buying_higher = std::min(buying_higher, bought_to(cell));
  }

  if (level > 0 && level < top)
    buying -= correction * dip(bought_to(level - 1), buying, bought_to(level + 1));
  const auto saving = [&](int cell) {
    return inside[cell] - (order + buying - buy * static_cast<float>(cell));
  };
  int reorder = 0;  // The first cell that does not buy.
  float last_saving = 0;
  for (; reorder < level && saving(reorder) > 0; ++reorder) {
    last_saving = saving(reorder);
    inside[reorder] -= last_saving;
  }
  const float next_saving = std::min(saving(reorder), 0.0F);
  for (int cell = reorder + 1; cell < level; ++cell) inside[cell] -= std::max(saving(cell), 0.0F);

  const float below = order + buying + static_cast<float>(prices.shortage);
  const CoarseOutside outside{.below = below, .jump = below - inside[0], .above = above};
  if (top == 0) {
    inside[0] += correction * (buy - sell) * kink_weight(0);
    return outside;
  }
  const float top_kink = edge_slope(&inside[top], -1, top) - sell;
  if (reorder == 0) {
    inside[0] += correction * (edge_slope(inside, 1, top) + buy) * kink_weight(0);
  } else {
    const float offset = last_saving / (last_saving - next_saving);
    const float missed = correction * (next_saving - last_saving) * kink_weight(offset);
    inside[reorder - 1] += missed * (1 - offset);
    inside[reorder] += missed * offset;
  }
  inside[top] += correction * top_kink * kink_weight(0);
  return outside;
}

}  // namespace milkrun::purchasing
