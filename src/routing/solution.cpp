#include "routing/solution.hpp"

#include <algorithm>

namespace milkrun::routing {

RouteTotals totals_of(const Network& network, std::span<const int> stops) {
  const auto [distance, duration] = sum_of_legs(network.depot(), stops, [&](int from, int to) {
    return Leg{network.distance(from, to), network.timed() ? network.duration(from, to) : 0};
  });
  RouteTotals totals{.distance = distance, .duration = duration};
  for (const int stop : stops) {
    totals.key ^= network.key(stop);
    totals.load += network.client(stop).load;
  }
  return totals;
}

Solution::Solution(const Network& network) : network_(&network) { clear(); }

void Solution::clear() {
  customers_.clear();
  routes_.clear();
  changed_.clear();
  route_of_.assign(network_->customers(), nowhere);
  trips_.assign(network_->vehicles().size(), 0);
}

int Solution::position_of(int customer) const {
  const std::vector<int>& stops = routes_[route_of_[customer]].stops;
  return static_cast<int>(std::ranges::find(stops, customer) - stops.begin());
}

Tours Solution::tours() const {
  Tours tours;
  for (const PricedRoute& route : routes_) {
    if (!route.stops.empty()) tours.push_back(route.stops);
  }
  return tours;
}

double Solution::cost() const {
  double cost = 0;
  for (const PricedRoute& route : routes_) cost += route.price.cost;
  return cost;
}

int Solution::free_slot() {
  const auto free =
      std::ranges::find_if(routes_, [](const PricedRoute& route) { return route.stops.empty(); });
  const auto slot = static_cast<int>(free - routes_.begin());
  if (free == routes_.end()) routes_.emplace_back();
  return slot;
}

void Solution::insert(int route, int position, int customer) {
  PricedRoute& edited = edit(route);
  edited.stops.insert(edited.stops.begin() + position, customer);
  route_of_[customer] = route;
  edited.totals = totals_of(*network_, edited.stops);
}

void Solution::erase(int route, int position, int count) {
  PricedRoute& edited = edit(route);
  const auto first = edited.stops.begin() + position;
  for (auto stop = first; stop != first + count; ++stop) route_of_[*stop] = nowhere;
  edited.stops.erase(first, first + count);
  edited.totals = totals_of(*network_, edited.stops);
}

void Solution::set_price(int route, RoutePrice price) {
  RoutePrice& current = edit(route).price;
  trips_[current.vehicle] -= current.trips;
  trips_[price.vehicle] += price.trips;
  current = price;
}

void Solution::roll_back() {
  for (std::size_t change = 0; change < changed_.size(); ++change) {
    PricedRoute& route = routes_[changed_[change]];
    trips_[route.price.vehicle] -= route.price.trips;
    std::swap(route, originals_[change]);
    trips_[route.price.vehicle] += route.price.trips;
    for (const int stop : route.stops) route_of_[stop] = changed_[change];
  }
  changed_.clear();
}

PricedRoute& Solution::edit(int route) {
  if (std::find(changed_.rbegin(), changed_.rend(), route) == changed_.rend()) {
    if (originals_.size() == changed_.size()) originals_.emplace_back();
    originals_[changed_.size()] = routes_[route];
    changed_.push_back(route);
  }
  return routes_[route];
}

}  // namespace milkrun::routing
