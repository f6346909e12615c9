#pragma once

#include <optional>
#include <span>

#include "milkrun/instance.hpp"
#include "model/trade.hpp"
#include "policy/flexible/axis.hpp"

// The plant's trade in one period, given `future`: the cost to come after closing at each node of its store.
namespace milkrun::policy {

/// One period's prices. Those of a unit are counted from a reference price, at which all stock is valued
/// anyway. Costs to come are then nearly flat, so a table that ends misjudges little. Holding is part of
/// those costs.
struct PlantPrices : TradePrices {
  PlantPrices(const Instance& instance, int period);

  double reference = 0;
};

/// Writes the least cost from each node as the plant's position, and returns that of buying from 0.
double least_costs(const Axis& store, const PlantPrices& prices, const double* future, double* least);

/// The stock to trade to, if any trade pays.
std::optional<double> best_trade(const Axis& store, const PlantPrices& prices, std::span<const double> future,
                                 double position);

}  // namespace milkrun::policy
