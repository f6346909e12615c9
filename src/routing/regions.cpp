#include "routing/regions.hpp"

#include <algorithm>

namespace milkrun::routing {

std::vector<Routes> split_into_regions(const Network& network, Routes routes, int count, Random& random) {
  if (count == 1 || routes.size() < 2) {
    std::vector<Routes> regions(count);
    regions.front() = std::move(routes);
    return regions;
  }
  const auto any_customer = [&] {
    const std::vector<int>& tour = routes[random.below(routes.size())].stops();
    return tour[random.below(tour.size())];
  };
  // Order the routes from one seed to another, which is the farther of two picks.
  const int seed = any_customer();
  const double* from_seed = network.distances_from(seed);
  const int one = any_customer();
  const int other = any_customer();
  const double* from_opposite = network.distances_from(from_seed[one] > from_seed[other] ? one : other);
  std::vector<std::pair<double, std::size_t>> order;
  std::size_t customers = 0;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    double nearness = 0;
    for (const int stop : routes[index].stops()) nearness += from_seed[stop] - from_opposite[stop];
    order.emplace_back(nearness / static_cast<double>(routes[index].stops().size()), index);
    customers += routes[index].stops().size();
  }
  std::ranges::sort(order);

  const int near_count = count / 2;
  Routes near;
  Routes far;
  std::size_t taken = 0;
  for (const auto& [lean, index] : order) {
    const bool is_near = taken * count < customers * near_count;
    taken += routes[index].stops().size();
    (is_near ? near : far).push_back(std::move(routes[index]));
  }
  std::vector<Routes> regions = split_into_regions(network, std::move(near), near_count, random);
  for (Routes& region : split_into_regions(network, std::move(far), count - near_count, random)) {
    regions.push_back(std::move(region));
  }
  return regions;
}

Routes joined(std::vector<Routes> parts) {
  Routes routes;
  for (Routes& part : parts) std::ranges::move(part, std::back_inserter(routes));
  return routes;
}

Fleet fleet_beside(const Network& network, std::span<const Routes> parts) {
  Fleet fleet = network.fleet();
  for (const Routes& routes : parts) {
    for (const PricedRoute& route : routes) fleet.take(route.price.duty);
  }
  return fleet;
}

double cost_of(const Network& network, const Routes& routes) {
  double cost = network.penalty() * fleet_beside(network, {&routes, 1}).excess();
  for (const PricedRoute& route : routes)
    cost += route.price.cost + (route.price.room < 0 ? network.penalty() : 0);
  return cost;
}

}  // namespace milkrun::routing
