#include "routing/solution.hpp"

#include <algorithm>

namespace milkrun::routing {

Solution::Solution(const Network& network) : network_(&network) { clear(network.fleet()); }

void Solution::clear(const Fleet& fleet) {
  customers_.clear();
  routes_ = {};
  route_of_.assign(network_->customers(), nowhere);
  fleet_ = fleet;
  sums_ = committed_ = {};
}

void Solution::add_up(PricedRoute& route) const {
  RouteTotals totals;
  for (const int stop : route.stops()) totals = totals.with(*network_, stop);
  route.totals = totals;
}

Tours Routing::tours() const {
  Tours tours;
  for (const PricedRoute& route : routes) tours.push_back(route.stops());
  return tours;
}

void Solution::copy_to(Routing& copy) const {
  auto next = copy.routes.begin();
  for (const PricedRoute& route : routes()) {
    if (route.path.empty()) continue;
    if (next == copy.routes.end()) next = copy.routes.insert(next, route);
    *next++ = route;
  }
  copy.routes.erase(next, copy.routes.end());
  copy.cost = strict_cost();
}

void Solution::commit() {
  routes_.commit();
  // Added up afresh, or the rounding of each change would pile up.
  sums_ = {};
  for (const PricedRoute& route : routes()) sums_.add(route.price, 1);
  committed_ = sums_;
}

int Solution::free_slot() {
  const auto free = std::ranges::find_if(routes(), &Path::empty, &PricedRoute::path);
  return free == routes().end() ? routes_.append({Path(*network_)})
                                : static_cast<int>(free - routes().begin());
}

void Solution::insert(int route, int position, int customer) {
  PricedRoute& changed = routes_.change(route);
  changed.path.insert(position, customer);
  changed.totals = changed.totals.with(*network_, customer);
  route_of_[customer] = route;
}

void Solution::assign(int route, std::span<const int> stops) {
  PricedRoute& changed = routes_.change(route);
  changed.path.assign(stops);
  for (const int stop : stops) route_of_[stop] = route;
  add_up(changed);
}

void Solution::erase(int route, int position, int count) {
  PricedRoute& changed = routes_.change(route);
  for (const int stop : std::span(changed.stops()).subspan(position, count)) route_of_[stop] = nowhere;
  changed.path.erase(position, count);
  add_up(changed);
}

void Solution::set_price(int route, RoutePrice price) {
  RoutePrice& current = routes_.change(route).price;
  sums_.add(current, -1);
  sums_.add(price, 1);
  fleet_.give_back(current.duty);
  fleet_.take(price.duty);
  current = price;
}

void Solution::roll_back() {
  for (const int route : changed()) {
    fleet_.give_back(routes_[route].price.duty);
    fleet_.take(before(route).price.duty);
    for (const int stop : before(route).stops()) route_of_[stop] = route;
  }
  routes_.roll_back();
  sums_ = committed_;
}

}  // namespace milkrun::routing
