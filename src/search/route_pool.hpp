#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "mip/partition.hpp"
#include "search/draft.hpp"

namespace milkrun {

/// Routes seen in good plans, from which set partitioning may put together a better one.
class RoutePool {
 public:
  /// Returns its index.
  int add(const DraftRoute& route) { return add(route.size.key, route.stops, route.quote.cost); }
  /// Moves all routes of another pool into this one.
  void absorb(RoutePool& other);
  [[nodiscard]] std::size_t size() const { return routes_.size(); }

  /// The cheapest tours found for the draft's customers, from the routes that serve only those.
  Tours recombine(const Draft& draft, int node_limit, const Deadline& deadline) const;

 private:
  int add(std::uint64_t key, const std::vector<int>& stops, double cost);

  std::vector<Candidate> routes_;
  std::vector<std::uint64_t> keys_;
  std::unordered_map<std::uint64_t, int> index_of_;
};

}  // namespace milkrun
