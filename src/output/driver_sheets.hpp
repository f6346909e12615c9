#pragma once

#include <string>
#include <vector>

#include "milkrun/today.hpp"

namespace milkrun {

/// One trip, as its driver needs it. A `quantity` is what it carries, and `emergency` what follows
/// separately.
struct DriverSheet : RouteOrders {
  std::string title = {};
  std::string outline = {};  ///< The vehicle, the load, the distance and the time.
  double size = 0;           ///< The largest quantity, for rounding them all alike.
};

std::vector<DriverSheet> driver_sheets(const Instance& instance, const Instructions& orders);

}  // namespace milkrun
