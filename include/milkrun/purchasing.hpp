#pragma once

#include <optional>
#include <vector>

namespace milkrun {

/// Positions `from` to `to` (grid points, both included) at which the plant trades to `target`.
struct Trade {
  double from = 0;
  double to = 0;
  double target = 0;
};

/// What the plant does in one period and regime, given its position: its stock plus the period's
/// supply, less the period's loads.
struct BuyingRule {
  int period = 0;
  int regime = 0;
  double reorder_below = 0;  ///< s: buy when the position is below this,
  double order_up_to = 0;    ///< S: up to this.
  double sell_above = 0;     ///< Sell what exceeds this: the store's capacity, unless selling sooner pays.
  /// Whether those three numbers give the optimal action at every position.
  bool simple = true;
  /// When the rule is not simple, every trade at positions within the store, ascending.
  /// Below 0 the plant still buys to `order_up_to`, and above the store it sells to `sell_above`.
  std::vector<Trade> trades = {};
  int cycle = 0;  ///< With seasons, which of the year's cycles it is for, from the start of January.
};

/// Long-run figures of one period at the plant, over all regimes.
struct PlantPeriod {
  double stock_mean = 0;  ///< At the end of the period.
  double stock_low = 0;   ///< 5th percentile.
  double stock_high = 0;  ///< 95th percentile.
  double bought = 0;
  double sold = 0;
  double order_probability = 0;
  double shortage_probability = 0;
};

/// The optimal policy on the market and its long-run results. Sums are per cycle.
struct Purchasing {
  double cost = 0;  ///< purchase_cost − sales_revenue + order_cost + shortage_cost + holding_cost
  double purchase_cost = 0;
  double sales_revenue = 0;
  double order_cost = 0;
  double shortage_cost = 0;
  double holding_cost = 0;
  double bought = 0;
  double sold = 0;
  double orders = 0;
  double shortage_probability = 0;  ///< That an average period's position is negative.
  double stock_step = 0;            ///< The grid that was used.
  /// How far `cost` may lie above the optimum on that grid, when iteration stopped at its limit.
  std::optional<double> unconverged_gap = {};
  /// [period × regimes + regime], and with seasons so for each cycle of the year in turn.
  std::vector<BuyingRule> policy = {};
  std::vector<PlantPeriod> periods = {};  ///< With seasons, over all the year's cycles.
  std::vector<PlantPeriod> year = {};     ///< With seasons, [cycle × periods + period].
};

}  // namespace milkrun
