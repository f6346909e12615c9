#pragma once

#include "search/route_pool.hpp"
#include "search/router.hpp"

namespace milkrun {

/// One annealing chain on the cost of the routes alone. What it does depends on its own history, never
/// on the thread that runs it.
struct RouteChain {
  Router router;
  RoutePool pool = {};
  Tours best = {};  ///< Since the last `load`.
  double best_cost = 0;

  void load(const Tours& tours);
  /// With `collect`, the routes of changes that are accepted, or nearly, go into the pool.
  void anneal(double temperature, int steps, bool collect);
};

}  // namespace milkrun
