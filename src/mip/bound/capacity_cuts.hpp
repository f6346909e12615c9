#pragma once

#include <span>
#include <vector>

#include "mip/bound/completions.hpp"
#include "mip/bound/duals.hpp"

namespace milkrun {

/// The routes that enter a group of customers must together carry its demand. The LP would send 1.4 daily
/// routes to a town; mixed-integer rounding of that inequality forbids it.
struct CapacityCut {
  std::vector<bool> inside;      ///< By customer.
  std::vector<double> by_class;  ///< What each entry into the group counts for, by the route's class.
  double needed;

  /// A route without a class counts as much as any could.
  [[nodiscard]] double count(const BoundColumn& column) const;
};

/// A column, and its value in a solution of the LP.
using UsedColumn = std::pair<const BoundColumn*, double>;

/// A few cuts that the solution breaks most.
std::vector<CapacityCut> broken_cuts(const StockTable& table, std::span<const RouteClass> classes,
                                     std::span<const UsedColumn> solution);

/// The network of a class with each leg's cost in place of its distance, less the duals of the cuts that it
/// counts for.
LegNetwork with_costs(LegNetwork network, const RouteClass& routes, int class_index, double per_distance,
                      std::span<const CapacityCut> cuts, const Duals& duals);

}  // namespace milkrun
