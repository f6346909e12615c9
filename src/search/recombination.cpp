#include "search/recombination.hpp"

#include <algorithm>
#include <numeric>

#include "mip/partition.hpp"

namespace milkrun {

routing::Tours recombined_tours(const routing::RoutePool& pool, const routing::Solution& solution,
                                int node_limit, const Deadline& deadline) {
  routing::RoutePool choice;
  for (const routing::PricedRoute& route : solution.routes()) {
    if (!route.stops.empty()) choice.add(route);
  }
  std::vector<int> incumbent(choice.routes().size());
  std::iota(incumbent.begin(), incumbent.end(), 0);
  const auto in_solution = [&](int customer) { return solution.route_of(customer) != routing::nowhere; };
  for (const routing::PricedRoute& route : pool.routes()) {
    if (std::ranges::all_of(route.stops, in_solution)) choice.add(route);
  }

  const std::span<const int> customers = solution.customers();
  const auto rows = static_cast<int>(customers.size());
  std::vector<int> row_of(std::ranges::max(customers) + 1);
  for (int row = 0; row < rows; ++row) row_of[customers[row]] = row;
  std::vector<Candidate> candidates;
  for (const routing::PricedRoute& route : choice.routes()) {
    for (int& stop : candidates.emplace_back(Candidate{route.stops, route.price.cost}).customers)
      stop = row_of[stop];
  }
  routing::Tours tours;
  for (const int index : cheapest_partition(rows, candidates, incumbent, node_limit, deadline)) {
    tours.push_back(choice.routes()[index].stops);
  }
  return tours;
}

}  // namespace milkrun
