#pragma once

#include <string>
#include <vector>

#include "milkrun/today.hpp"

namespace milkrun {

/// One trip, as its driver needs it.
struct DriverSheet {
  std::string title;
  std::string outline;  ///< The vehicle, the load, the distance and the time.
  /// In driving order. Their `quantity` is what this trip carries, and `emergency` what follows separately.
  std::vector<StopOrder> stops;
  double load = 0;
  double emergency = 0;
  double size = 0;  ///< The largest quantity, for rounding them all alike.
};

std::vector<DriverSheet> driver_sheets(const Instance& instance, const Instructions& orders);

}  // namespace milkrun
