#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "policy/flexible/cover.hpp"
#include "policy/flexible/pool.hpp"
#include "policy/flexible/recent_use.hpp"

namespace milkrun::policy {

/// One planned run on one morning, as the choice of loads and the choice of stops both see it.
struct RunState {
  const simulation::Run* planned = nullptr;
  const RunningCosts* running = nullptr;
  double capacity = 0;             ///< Of one trip,
  double trip_cost = 0;            ///< and the cost of its whole tour.
  std::vector<Share> shares = {};  ///< By stop.
  std::vector<Drift> drifts = {};
  double excess = 0;  ///< The sums over the stops: the excess if nothing is sent,
  double least = 0;   ///< the load that they need,
  double most = 0;    ///< and the most that they and the vehicles can take.
  double pace = 1;    ///< Their use now, as a multiple of the model's.
  double load = 0;    ///< The decision.

  [[nodiscard]] int trips_for(double quantity) const {
    return static_cast<int>(std::min<double>(std::ceil(quantity / capacity * (1 - 1e-9)), planned->trips));
  }
};

}  // namespace milkrun::policy
