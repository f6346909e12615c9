#pragma once

#include <vector>

#include "delivery/stock_table.hpp"
#include "mip/columns/load_screen.hpp"

namespace milkrun {

/// The routes that one vehicle type drives a given number of times a cycle. With that
/// number fixed, a lower bound on a route's cost and load is a sum over its legs and its customers.
struct RouteClass {
  struct Member {
    int customer = 0;
    int size = 0;        ///< Its part of the load, rounded down. At least 1.
    double holding = 0;  ///< The least under any schedule of the class.
    double load = 0;     ///< Before rounding. Those of a route add up to at most the screen's capacity.
  };

  int vehicle = 0;
  int visits = 0;
  LoadScreen screen;
  int room = 0;                      ///< No feasible route's sizes add up to more.
  std::vector<Member> members = {};  ///< Smallest first.
  /// The emergency cost is at least this times the expected excess of a normal load with the screen's sums.
  double per_overflow = 0;
  double excess_slack = 0;  ///< Deviations to take off that excess first.
  /// If not empty, the tests of single deliveries, which a route must pass besides the screen. The emergency
  /// cost is then `per_overflow` times the sum of their excesses.
  std::vector<LoadScreen> deliveries = {};
  Schedule certain_periods = 0;  ///< Every route of the class runs in these.
};

/// Whether classes must cover the routes of one stop and one load too, or the caller prices those itself.
enum class LoneRoutes { covered, left_out };

/// Classes that between them bound the cost of every feasible route from below, unless it takes several
/// loads. A vehicle has about `resolution` units of room.
std::vector<RouteClass> route_classes(const StockTable& table, int resolution, LoneRoutes lone_routes);

/// Makes members of the customers that pass the screen alone and have a finite `holding` cost. False if there
/// is none.
bool enrol_members(RouteClass& routes, const std::vector<double>& holding, int resolution);

}  // namespace milkrun
