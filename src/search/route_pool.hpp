#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "search/draft.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// Routes seen in good plans, from which set partitioning may put together a better one.
class RoutePool {
 public:
  /// Of a set that is known already, it keeps the cheaper order.
  void add(const DraftRoute& route);
  /// Moves all routes of another pool into this one.
  void absorb(RoutePool& other);
  [[nodiscard]] const std::vector<DraftRoute>& routes() const { return routes_; }

  /// The cheapest tours that Cbc finds for the draft's customers, among its own routes and the pool's.
  [[nodiscard]] Tours recombine(const Draft& draft, int node_limit, const Deadline& deadline) const;

 private:
  std::vector<DraftRoute> routes_;
  std::unordered_map<std::uint64_t, int> index_of_;
};

}  // namespace milkrun
