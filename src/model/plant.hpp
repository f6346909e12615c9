#pragma once

#include <optional>
#include <vector>

#include "milkrun/instance.hpp"
#include "model/seasons.hpp"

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
  bool seasonal = false;                    ///< Whether supply or any load follows the year.
  std::vector<double> demand_seasons = {};  ///< Of all demand together.

  [[nodiscard]] Year year() const { return {periods, seasonal}; }
};

Plant plant_of(const Instance& instance);

/// About how many periods the store evens out: the time in which chance takes its stock from the middle to a
/// limit.
int buffer_periods(const InstanceData& data);

}  // namespace milkrun
