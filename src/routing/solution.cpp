#include "routing/solution.hpp"

#include <algorithm>

namespace milkrun::routing {

Solution::Solution(const Network& network) : network_(&network) { clear(network.fleet()); }

void Solution::clear(const Fleet& fleet) {
  customers_.clear();
  routes_.clear();
  changed_.clear();
  route_of_.assign(network_->customers(), nowhere);
  fleet_ = fleet;
  cost_ = committed_cost_ = 0;
}

void Solution::measure(PricedRoute& route) const {
  route.legs.resize(route.stops.size() + 1);
  double* leg = route.legs.data();
  const auto [distance, duration] = sum_of_legs(network_->depot(), route.stops, [&](int from, int to) {
    return Leg{*leg++ = network_->distance(from, to), network_->timed() ? network_->duration(from, to) : 0};
  });
  RouteTotals totals{.distance = distance, .duration = duration};
  for (const int stop : route.stops) {
    totals.key ^= network_->key(stop);
    totals.load += network_->client(stop).load;
    totals.least_cost += network_->client(stop).least_cost;
  }
  route.totals = totals;
}

int Solution::position_of(int customer) const {
  const std::vector<int>& stops = routes_[route_of_[customer]].stops;
  return static_cast<int>(std::ranges::find(stops, customer) - stops.begin());
}

Tours Routing::tours() const {
  Tours tours;
  for (const PricedRoute& route : routes) tours.push_back(route.stops);
  return tours;
}

void Solution::copy_to(Routing& copy) const {
  std::size_t count = 0;
  copy.routes.resize(std::max(copy.routes.size(), routes_.size()));
  for (const PricedRoute& route : routes_) {
    if (!route.stops.empty()) copy.routes[count++] = route;
  }
  copy.routes.resize(count);
  copy.cost = strict_cost();
}

void Solution::commit() {
  changed_.clear();
  // Added up afresh, or the rounding of each change would pile up.
  cost_ = 0;
  for (const PricedRoute& route : routes_) cost_ += route.price.cost;
  committed_cost_ = cost_;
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
  std::vector<int>& stops = edited.stops;
  std::vector<double>& legs = edited.legs;
  const int before = position == 0 ? network_->depot() : stops[position - 1];
  const int after = position == std::ssize(stops) ? network_->depot() : stops[position];
  const double way_in = network_->distances_to(customer)[before];
  const double way_out = network_->distance(customer, after);
  edited.totals = with_stop(*network_, edited, position, customer, way_in + way_out - legs[position]);
  stops.push_back(customer);
  legs.push_back(way_out);
  for (auto at = static_cast<int>(stops.size()) - 1; at > position; --at) {
    std::swap(stops[at], stops[at - 1]);
    std::swap(legs[at + 1], legs[at]);
  }
  legs[position] = way_in;
  route_of_[customer] = route;
}

void Solution::assign(int route, std::span<const int> stops) {
  PricedRoute& edited = edit(route);
  edited.stops.assign(stops.begin(), stops.end());
  for (const int stop : stops) route_of_[stop] = route;
  measure(edited);
}

void Solution::erase(int route, int position, int count) {
  PricedRoute& edited = edit(route);
  const auto first = edited.stops.begin() + position;
  for (auto stop = first; stop != first + count; ++stop) route_of_[*stop] = nowhere;
  edited.stops.erase(first, first + count);
  measure(edited);
}

void Solution::set_price(int route, RoutePrice price) {
  RoutePrice& current = edit(route).price;
  cost_ += price.cost - current.cost;
  fleet_.give_back(current.duty);
  fleet_.take(price.duty);
  current = price;
}

void Solution::roll_back() {
  for (std::size_t change = 0; change < changed_.size(); ++change) {
    PricedRoute& route = routes_[changed_[change]];
    fleet_.give_back(route.price.duty);
    std::swap(route, originals_[change]);
    fleet_.take(route.price.duty);
    for (const int stop : route.stops) route_of_[stop] = changed_[change];
  }
  changed_.clear();
  cost_ = committed_cost_;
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
