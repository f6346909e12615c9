#pragma once

#include <span>
#include <vector>

#include "mip/columns/catalogue.hpp"

namespace milkrun {

/// What the LP over the groups, each at its cheapest, says of every plan: that its tactical cost is
/// `base`, plus the reduced cost of each of its columns.
struct GroupBounds {
  GroupBounds(const Catalogue& catalogue, const Deadline& deadline);

  [[nodiscard]] double reduced_cost(const Catalogue& catalogue, int column) const {
    const Column& route = catalogue.columns()[column];
    return reduced[route.group] + route.cost - catalogue.cheapest(route.group);
  }

  /// The start of the ranking: the groups that can be part of a plan that costs less.
  [[nodiscard]] std::span<const int> groups_below(double cost) const;

  double base = 0;              ///< Infinite if the groups cannot be split into a plan, even fractionally.
  std::vector<double> reduced;  ///< Of each group's cheapest column. Never negative, but for rounding.
  std::vector<int> ranking;     ///< The groups, by ascending reduced cost.
};

}  // namespace milkrun
