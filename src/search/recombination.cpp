#include "search/recombination.hpp"

#include <algorithm>
#include <numeric>

#include "mip/partition.hpp"

namespace milkrun {

std::vector<routing::PricedRoute> recombined_routes(const routing::RoutePool& pool,
                                                    std::span<const routing::PricedRoute> given,
                                                    int node_limit, const Deadline& deadline) {
  routing::RoutePool choice;
  std::vector<int> row_of;
  int rows = 0;
  for (const routing::PricedRoute& route : given) {
    choice.add(route);
    for (const int stop : route.stops()) {
      row_of.resize(std::max<std::size_t>(row_of.size(), stop + 1), routing::nowhere);
      row_of[stop] = rows++;
    }
  }
  std::vector<int> incumbent(choice.routes().size());
  std::iota(incumbent.begin(), incumbent.end(), 0);
  const auto is_given = [&](int customer) {
    return customer < std::ssize(row_of) && row_of[customer] != routing::nowhere;
  };
  for (const routing::PricedRoute& route : pool.routes()) {
    if (std::ranges::all_of(route.stops(), is_given)) choice.add(route);
  }

  std::vector<Candidate> candidates;
  for (const routing::PricedRoute& route : choice.routes()) {
    for (int& stop : candidates.emplace_back(Candidate{route.stops(), route.price.cost}).customers)
      stop = row_of[stop];
  }
  std::vector<routing::PricedRoute> routes;
  for (const int index : cheapest_partition(rows, candidates, incumbent, node_limit, deadline))
    routes.push_back(choice.routes()[index]);
  return routes;
}

}  // namespace milkrun
