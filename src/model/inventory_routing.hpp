#pragma once

#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// The benchmark problem of Archetti et al. (2007): a few days with known, steady use and production.
struct InventoryRoutingCase {
  struct Stock {
    double opening = 0;
    double least = 0;    ///< At the end of each day.
    double holding = 0;  ///< Per unit at the end of each day.
  };

  Instance instance;  ///< Its periods are the days. It has one vehicle type, and no costs but distance.
  Stock plant = {};
  std::vector<Stock> tanks = {};
};

}  // namespace milkrun
