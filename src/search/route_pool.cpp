#include "search/route_pool.hpp"

#include <algorithm>
#include <numeric>

#include "mip/partition.hpp"

namespace milkrun {

void RoutePool::add(const DraftRoute& route) {
  const auto [entry, added] = index_of_.try_emplace(route.size.key, static_cast<int>(routes_.size()));
  if (added) {
    routes_.push_back(route);
  } else if (route.quote.cost < routes_[entry->second].quote.cost) {
    routes_[entry->second] = route;
  }
}

void RoutePool::absorb(RoutePool& other) {
  for (const DraftRoute& route : other.routes_) add(route);
  other = {};
}

Tours RoutePool::recombine(const Draft& draft, int node_limit, const Deadline& deadline) const {
  RoutePool choice;
  for (const DraftRoute& route : draft.routes()) {
    if (!route.stops.empty()) choice.add(route);
  }
  std::vector<int> incumbent(choice.routes_.size());
  std::iota(incumbent.begin(), incumbent.end(), 0);
  const auto in_draft = [&](int customer) { return draft.route_of(customer) != Draft::nowhere; };
  for (const DraftRoute& route : routes_) {
    if (std::ranges::all_of(route.stops, in_draft)) choice.add(route);
  }

  const std::span<const int> customers = draft.customers();
  const auto rows = static_cast<int>(customers.size());
  std::vector<int> row_of(std::ranges::max(customers) + 1);
  for (int row = 0; row < rows; ++row) row_of[customers[row]] = row;
  std::vector<Candidate> candidates;
  for (const DraftRoute& route : choice.routes_) {
    for (int& stop : candidates.emplace_back(Candidate{route.stops, route.quote.cost}).customers)
      stop = row_of[stop];
  }
  Tours tours;
  for (const int index : cheapest_partition(rows, candidates, incumbent, node_limit, deadline)) {
    tours.push_back(choice.routes_[index].stops);
  }
  return tours;
}

}  // namespace milkrun
