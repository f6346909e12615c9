#pragma once

#include <span>
#include <vector>

#include "model/plant.hpp"
#include "model/trade.hpp"
#include "purchasing/transition.hpp"

// The decision of one period. `future[j]` is the cost from the next period on, after ending at cell j.
namespace milkrun::purchasing {

/// Per cell.
TradePrices prices_of(const Plant& plant, int period, double step);

/// The least cost from each position, inside the store and outside it.
Outside least_costs(std::span<const double> future, const TradePrices& prices, std::span<double> inside);

/// The cell to end at, from each position.
struct Targets {
  int from_below = 0;
  int from_above = 0;
  int reorder_below = 0;  ///< The first position at which nothing is bought.
  /// By position. Empty for a simple rule, which trades only below `reorder_below` and above `from_above`.
  std::vector<int> irregular = {};

  [[nodiscard]] int from(int position) const {
    if (!irregular.empty()) return irregular[position];
    return position < reorder_below ? from_below : std::min(position, from_above);
  }
};

/// The best actions, where costs within `tie` of each other count as equal. Among equals it takes a
/// simple rule first, and then the smallest trade.
Targets best_targets(std::span<const double> future, const TradePrices& prices, double tie);

}  // namespace milkrun::purchasing
