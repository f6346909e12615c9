#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "routing/solution.hpp"

namespace milkrun::routing {

/// Routes seen in good plans, from which set partitioning may put together a better one.
class RoutePool {
 public:
  /// Of a set that is known already, it keeps the cheaper order.
  void add(const PricedRoute& route);
  /// Moves all routes of another pool into this one.
  void absorb(RoutePool& other);
  [[nodiscard]] const std::vector<PricedRoute>& routes() const { return routes_; }

 private:
  std::vector<PricedRoute> routes_;
  std::unordered_map<std::uint64_t, int> index_of_;
};

}  // namespace milkrun::routing
