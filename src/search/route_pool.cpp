#include "search/route_pool.hpp"

#include <algorithm>

namespace milkrun {

int RoutePool::add(std::uint64_t key, const std::vector<int>& stops, double cost) {
  const auto [entry, added] = index_of_.try_emplace(key, static_cast<int>(routes_.size()));
  if (added) {
    routes_.push_back({stops, cost});
    keys_.push_back(key);
  } else if (cost < routes_[entry->second].cost) {
    routes_[entry->second] = {stops, cost};
  }
  return entry->second;
}

void RoutePool::absorb(RoutePool& other) {
  for (std::size_t index = 0; index < other.size(); ++index) {
    add(other.keys_[index], other.routes_[index].customers, other.routes_[index].cost);
  }
  other = {};
}

Tours RoutePool::recombine(const Draft& draft, int node_limit, const Deadline& deadline) const {
  const std::span<const int> customers = draft.customers();
  std::vector<int> row_of(std::ranges::max(customers) + 1);
  for (int row = 0; row < std::ssize(customers); ++row) row_of[customers[row]] = row;
  std::vector<Candidate> candidates;
  const auto offer = [&](Candidate route) {
    for (int& stop : route.customers) stop = row_of[stop];
    candidates.push_back(std::move(route));
  };
  std::vector<int> incumbent;
  for (const DraftRoute& route : draft.routes()) {
    if (route.stops.empty()) continue;
    incumbent.push_back(static_cast<int>(candidates.size()));
    offer({route.stops, route.quote.cost});
  }
  const auto in_draft = [&](int customer) { return draft.route_of(customer) != Draft::nowhere; };
  for (const Candidate& route : routes_) {
    if (std::ranges::all_of(route.customers, in_draft)) offer(route);
  }
  Tours tours;
  const auto rows = static_cast<int>(customers.size());
  for (const int index : cheapest_partition(rows, candidates, incumbent, node_limit, deadline)) {
    for (int& stop : tours.emplace_back(candidates[index].customers)) stop = customers[stop];
  }
  return tours;
}

}  // namespace milkrun
