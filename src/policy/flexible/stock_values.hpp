#pragma once

#include <vector>

#include "policy/flexible/plant.hpp"
#include "policy/flexible/pool.hpp"
#include "policy/flexible/usual_month.hpp"
#include "policy/flexible/weather.hpp"
#include "support/deadline.hpp"

namespace milkrun::policy {

/// The solution of a Markov decision process on the network's stock. Its state is the period, the outlook,
/// the plant's stock and the excess of all tanks as one pool; its decisions are the total load and the trade.
struct StockValues {
  /// `surplus` is added to each period's supply. An interruption shortens how far ahead the values look.
  StockValues(const UsualMonth& usual, const Year& year, const Pool& pool, const Weather& weather,
              double surplus, int threads, const Deadline& deadline);

  /// Where the tables of a cycle of the year begin in `future`. The values change little within a few weeks,
  /// so neighbouring cycles share those of the one in their middle.
  [[nodiscard]] int stage_of(int cycle) const {
    return cycle / cycles_per_stage * static_cast<int>(prices.size());
  }

  int cycles_per_stage;
  Axis store;
  Axis excess;
  std::vector<PlantPrices> prices;  ///< By period.
  /// [stage + period][outlook][node of the excess × nodes of the store + node of the store]: the cost to come
  /// after the period's deliveries and trade, less the pool's own `RunningCosts`. What is left is the
  /// market's side: what stock is worth, and where. The routes' own running costs take the place of the
  /// pool's.
  std::vector<Matrix> future;
};

}  // namespace milkrun::policy
