#pragma once

#include <optional>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// All that buying and selling depend on, apart from the loads that leave.
struct Plant {
  int periods = 1;
  Supply supply = {};
  double capacity = 0;
  double holding_cost = 0;
  Market market = {};
  std::optional<double> stock_step = {};
  /// The mean and variance of the demand that the loads replace. They size the stock grid, which is thereby
  /// the same for any loads.
  PerPeriod<double> demand_mean = {};
  PerPeriod<double> demand_variance = {};
};

Plant plant_of(const Instance& instance);

}  // namespace milkrun
