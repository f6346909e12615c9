#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "mip/bound/completions.hpp"
#include "mip/bound/duals.hpp"

namespace milkrun {

/// For each customer, the few nearest. A relaxed route remembers a stop only for as long as it stays among
/// the near ones of each later stop, and may then call there again: the ng-routes of Baldacci, Mingozzi and
/// Roberti (2011).
class Neighbourhoods {
 public:
  /// Bit k stands for the k-th nearest to the last stop, which is itself the nearest.
  using Memory = std::uint32_t;

  Neighbourhoods(const Instance& instance, int size);

  [[nodiscard]] bool remembers(int at, Memory memory, int customer) const {
    return (memory & bit(at, customer)) != 0;
  }
  [[nodiscard]] Memory after_leg(int from, Memory memory, int to) const;

  /// Whether a route never calls at a stop that it remembers.
  [[nodiscard]] bool allows(std::span<const int> stops) const;
  /// Makes the stops between two calls at a customer remember it, as far as they have room. Returns whether
  /// any did not yet.
  bool forbid_circles(std::span<const int> stops);

 private:
  [[nodiscard]] Memory bit(int at, int customer) const { return bits_[at * near_.size() + customer]; }

  std::vector<std::vector<int>> near_;
  std::vector<Memory> bits_;
};

struct RelaxedPaths {
  std::vector<BoundColumn> undercutting =
      {};                   ///< Some of those that undercut most, as yet without their cost.
  double least = 0;         ///< The least reduced cost that was found, or 0.
  bool exhaustive = false;  ///< Whether no route of the class has a lower one.
};

/// Searches the relaxed routes of a class, on a network `with_costs`. They ignore the limits on distance and
/// duration. Their costs are sums, so a path need not go on if another to the same stop is no dearer, no
/// fuller and remembers no more. Unless it is `thorough`, it ignores that last condition, which is far
/// quicker.
RelaxedPaths search_relaxed_paths(const Instance& instance, const RouteClass& routes,
                                  const LegNetwork& network, const Neighbourhoods& neighbourhoods,
                                  const Duals& duals, bool thorough, Budget& budget);

}  // namespace milkrun
