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

  /// A route without a class counts as much as any could, and never below 0.
  [[nodiscard]] double count(const BoundColumn& column) const;
};

/// A few cuts that the solution breaks most.
std::vector<CapacityCut> broken_cuts(const StockTable& table, std::span<const RouteClass> classes,
                                     std::span<const UsedColumn> solution);

/// The limits on trips in each period, as cuts around all customers that count a route as minus one. Routes
/// whose periods are not certain, or that take several loads, are left out.
std::vector<CapacityCut> period_limits(const Instance& instance, std::span<const RouteClass> classes);

/// The network of a class with each leg's cost in place of its distance, less the duals of the cuts that it
/// counts for.
LegNetwork with_costs(LegNetwork network, const RouteClass& routes, int class_index, double per_distance,
                      std::span<const CapacityCut> cuts, const Duals& duals);

}  // namespace milkrun
