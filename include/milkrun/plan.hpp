#pragma once

#include <vector>

namespace milkrun {

/// Customers that share a vehicle, and the periods in which it calls on them.
struct Route {
  std::vector<int> stops = {};    ///< Customer indices, in driving order.
  std::vector<int> periods = {};  ///< Ascending, from 0.
  int vehicle = 0;                ///< Index of the vehicle type.
  bool operator==(const Route&) const = default;
};

/// The decisions that repeat every cycle. Levels, loads and the buying rule follow from the instance.
struct Plan {
  std::vector<Route> routes = {};
  bool operator==(const Plan&) const = default;
};

}  // namespace milkrun
