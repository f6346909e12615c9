#pragma once

#include <span>
#include <vector>

#include "delivery/scheduler.hpp"
#include "mip/bound/budget.hpp"

namespace milkrun {

/// A solution of the dual of the set-partitioning LP. If no route costs less than its customers' values,
/// with its trips surcharged, then `bound` is a lower bound on every plan.
struct Duals {
  std::vector<double> values;      ///< By customer.
  std::vector<double> surcharges;  ///< By vehicle, per trip. Never negative, and 0 without a trip limit.

  [[nodiscard]] double bound(const Instance& instance) const;
};

/// A column of that LP.
struct BoundColumn {
  std::vector<int> customers;
  int vehicle = 0;
  int trips = 0;
  double cost = 0;
};

/// Makes duals feasible: each route that undercuts its customers' values lowers them until it does not.
/// Values only fall, so a route that has passed once stays passed.
class DualRepair {
 public:
  /// A route may undercut by `tolerance`.
  DualRepair(const StockTable& table, Duals duals, double tolerance, Budget& budget);

  /// Prices a set of customers on its cheapest schedule, given the length of its tour.
  void check(std::span<const int> customers, int vehicle, double distance);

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
