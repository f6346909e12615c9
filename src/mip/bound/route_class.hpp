#pragma once

#include <vector>

#include "delivery/stock_table.hpp"
#include "mip/columns/load_screen.hpp"

namespace milkrun {

/// The routes of several stops that one vehicle type drives a given number of times a cycle. With that
/// number fixed, a lower bound on a route's cost and load is a sum over its legs and its customers.
struct RouteClass {
  struct Member {
    int customer = 0;
    int size = 0;        ///< Its part of the load, rounded down. At least 1.
    double holding = 0;  ///< The least under any schedule with so many visits.
  };

  int vehicle = 0;
  int visits = 0;
  LoadScreen screen;
  int room = 0;                      ///< No feasible route's sizes add up to more.
  std::vector<Member> members = {};  ///< Smallest first.
};

/// Classes that between them bound the cost of every feasible route of several stops from below.
/// A vehicle has about `resolution` units of room.
std::vector<RouteClass> route_classes(const StockTable& table, int resolution);

}  // namespace milkrun
