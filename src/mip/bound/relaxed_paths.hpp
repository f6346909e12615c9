#pragma once

#include <vector>

#include "mip/bound/completions.hpp"
#include "mip/bound/duals.hpp"
#include "mip/bound/neighbourhoods.hpp"
#include "mip/bound/subset_rows.hpp"

namespace milkrun {

struct RelaxedPaths {
  /// Some of those that undercut most, as yet without their cost.
  std::vector<BoundColumn> undercutting = {};
  double least = 0;         ///< The least reduced cost that was found, or 0.
  bool exhaustive = false;  ///< Whether the search left no real route of the class out.
  /// Customers and amounts. After an exhaustive search, no real route undercuts values that are so much
  /// lower.
  std::vector<std::pair<int, double>> overvalued = {};
};

/// Searches the relaxed routes of a class, on a network `with_costs`. They ignore the limits on distance and
/// duration. Their costs are sums, so a path need not go on if another to the same stop is no dearer, no
/// fuller and remembers no more. Unless it is `thorough`, it compares only costs and sizes, which is far
/// quicker.
RelaxedPaths search_relaxed_paths(const Instance& instance, const RouteClass& routes,
                                  const LegNetwork& network, const Neighbourhoods& neighbourhoods,
                                  const PairPenalties& pairs, const Duals& duals, bool thorough,
                                  Budget& budget);

}  // namespace milkrun
