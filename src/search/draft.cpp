#include "search/draft.hpp"

#include <algorithm>

namespace milkrun {

RouteSize size_of(const Network& network, std::span<const int> stops) {
  RouteSize size;
  int here = network.plant();
  const auto drive_to = [&](int node) {
    size.distance += network.distance(here, node);
    if (network.timed()) size.duration += network.duration(here, node);
    here = node;
  };
  for (const int stop : stops) {
    drive_to(stop);
    size.key ^= network.stop(stop).key;
    size.least_load += network.stop(stop).least_load;
  }
  drive_to(network.plant());
  return size;
}

Draft::Draft(const Network& network) : network_(&network) { clear(); }

void Draft::clear() {
  customers_.clear();
  routes_.clear();
  changed_.clear();
  route_of_.assign(network_->customers(), nowhere);
  trips_.assign(network_->trucks().size(), 0);
}

Tours Draft::tours() const {
  Tours tours;
  for (const DraftRoute& route : routes_) {
    if (!route.stops.empty()) tours.push_back(route.stops);
  }
  return tours;
}

double Draft::cost() const {
  double cost = 0;
  for (const DraftRoute& route : routes_) cost += route.quote.cost;
  return cost;
}

int Draft::free_slot() {
  const auto free =
      std::ranges::find_if(routes_, [](const DraftRoute& route) { return route.stops.empty(); });
  const auto slot = static_cast<int>(free - routes_.begin());
  if (free == routes_.end()) routes_.emplace_back();
  return slot;
}

void Draft::insert(int route, int position, int customer) {
  DraftRoute& edited = edit(route);
  edited.stops.insert(edited.stops.begin() + position, customer);
  route_of_[customer] = route;
  edited.size = size_of(*network_, edited.stops);
}

void Draft::erase(int route, int position, int count) {
  DraftRoute& edited = edit(route);
  const auto first = edited.stops.begin() + position;
  for (auto stop = first; stop != first + count; ++stop) route_of_[*stop] = nowhere;
  edited.stops.erase(first, first + count);
  edited.size = size_of(*network_, edited.stops);
}

void Draft::set_quote(int route, Quote quote) {
  Quote& current = edit(route).quote;
  trips_[current.truck] -= current.trips;
  trips_[quote.truck] += quote.trips;
  current = quote;
}

void Draft::roll_back() {
  for (std::size_t change = 0; change < changed_.size(); ++change) {
    DraftRoute& route = routes_[changed_[change]];
    trips_[route.quote.truck] -= route.quote.trips;
    std::swap(route, originals_[change]);
    trips_[route.quote.truck] += route.quote.trips;
    for (const int stop : route.stops) route_of_[stop] = changed_[change];
  }
  changed_.clear();
}

DraftRoute& Draft::edit(int route) {
  if (std::find(changed_.rbegin(), changed_.rend(), route) == changed_.rend()) {
    if (originals_.size() == changed_.size()) originals_.emplace_back();
    originals_[changed_.size()] = routes_[route];
    changed_.push_back(route);
  }
  return routes_[route];
}

}  // namespace milkrun
