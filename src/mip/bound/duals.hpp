#pragma once

#include <functional>
#include <span>
#include <vector>

#include "delivery/scheduler.hpp"
#include "mip/bound/budget.hpp"

namespace milkrun {

/// The most that a vehicle type can make, if it has a limit.
std::optional<double> trips_per_cycle(const Instance& instance, int vehicle);

/// A solution of the dual of the set-partitioning LP. If no route costs less than its customers' values,
/// with its trips surcharged, then `bound` is a lower bound on every plan.
struct Duals {
  std::vector<double> values;      ///< By customer.
  std::vector<double> surcharges;  ///< By vehicle, per trip. Never negative, and 0 without a trip limit.

  std::vector<double> premiums = {};   ///< By capacity cut. Never negative.
  std::vector<double> penalties = {};  ///< By subset row. Never negative.
  double from_cuts = 0;  ///< The sum of each premium times what its cut needs, less the penalties.

  [[nodiscard]] double bound(const Instance& instance) const;
  /// Of all but the surcharges.
  void scale(double factor);
};

/// A column of that LP.
struct BoundColumn {
  std::vector<int> customers = {};
  int vehicle = 0;
  int trips = 0;
  double cost = 0;
  int route_class = -1;   ///< Where it is known.
  double undercut = 0;    ///< When it was found.
  Schedule schedule = 0;  ///< Of a plan's route.
};

/// A column, and its value in a solution of the LP.
using UsedColumn = std::pair<const BoundColumn*, double>;

/// Makes duals feasible: each route that undercuts its customers' values lowers them until it does not.
/// Values only fall, so a route that has passed once stays passed.
class DualRepair {
 public:
  /// A route may undercut by `tolerance`.
  DualRepair(const StockTable& table, Duals duals, double tolerance, Budget& budget);

  /// Prices a set of customers on its cheapest schedule, given the length of its tour.
  void check(std::span<const int> customers, int vehicle, double distance);

  /// The route of each chosen customer alone, on each vehicle type. Only these may take several loads.
  void check_customers_alone(const std::function<bool(int)>& chosen);

  [[nodiscard]] const Duals& duals() const { return duals_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// The routes that undercut.
  [[nodiscard]] const std::vector<BoundColumn>& found() const { return found_; }

 private:
  Duals duals_;
  double tolerance_;
  Budget* budget_;
  Cluster cluster_;
  Scheduler scheduler_;
  std::vector<BoundColumn> found_;
};

}  // namespace milkrun
