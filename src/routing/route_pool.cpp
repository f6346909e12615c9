#include "routing/route_pool.hpp"

namespace milkrun::routing {

void RoutePool::add(const PricedRoute& route) {
  const auto [entry, added] = index_of_.try_emplace(route.totals.key, static_cast<int>(routes_.size()));
  if (added) {
    routes_.push_back(route);
  } else if (route.price.cost < routes_[entry->second].price.cost) {
    routes_[entry->second] = route;
  }
}

void RoutePool::absorb(RoutePool& other) {
  for (const PricedRoute& route : other.routes_) add(route);
  other = {};
}

}  // namespace milkrun::routing
