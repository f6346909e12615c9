#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "routing/network.hpp"

namespace milkrun::routing {

/// In place of a route or a customer.
inline constexpr int nowhere = -1;

/// The customers of each route, in driving order.
using Tours = std::vector<std::vector<int>>;

/// What the price of a route depends on.
struct RouteTotals {
  std::uint64_t key = 0;
  double distance = 0;
  double duration = 0;
  double load = 0;
  double least_cost = 0;  ///< The sum of its clients'.
};

/// The cost of a route on its cheapest vehicle type, with any penalty for its length.
struct RoutePrice {
  double cost = 0;
  Duty duty = {};
};

struct PricedRoute {
  std::vector<int> stops = {};  ///< Empty in a slot that is free.
  RouteTotals totals = {};
  RoutePrice price = {};
  std::vector<double> legs = {0};  ///< The distance to each stop, and then home.
};

/// The totals of a route with one more stop, which makes that detour.
inline RouteTotals with_stop(const Network& network, const PricedRoute& route, int position, int customer,
                             double detour) {
  const Client& client = network.client(customer);
  RouteTotals totals{route.totals.key ^ network.key(customer), route.totals.distance + detour, 0,
                     route.totals.load + client.load, route.totals.least_cost + client.least_cost};
  if (!network.timed()) return totals;
  const int before = position == 0 ? network.depot() : route.stops[position - 1];
  const int after = position == std::ssize(route.stops) ? network.depot() : route.stops[position];
  totals.duration = route.totals.duration + network.duration(before, customer) +
                    network.duration(customer, after) - network.duration(before, after);
  return totals;
}

/// A solution as it is kept and handed on.
struct Routing {
  std::vector<PricedRoute> routes = {};  ///< None is empty.
  double cost = no_limit;                ///< With the network's penalty for each broken limit.

  [[nodiscard]] Tours tours() const;
};

/// The routes of some customers. Changes can be taken back.
class Solution {
 public:
  explicit Solution(const Network& network);

  /// Removes every route and customer, and has that fleet to use.
  void clear(const Fleet& fleet);
  /// Makes a customer part of the solution, on no route as yet.
  void enrol(int customer) { customers_.push_back(customer); }

  [[nodiscard]] std::span<const int> customers() const { return customers_; }
  [[nodiscard]] std::span<const PricedRoute> routes() const { return routes_; }
  [[nodiscard]] int route_of(int customer) const { return route_of_[customer]; }
  [[nodiscard]] int position_of(int customer) const;
  /// Replaces `copy`, whose buffers it reuses.
  void copy_to(Routing& copy) const;
  [[nodiscard]] Routing routing() const {
    Routing copy;
    copy_to(copy);
    return copy;
  }
  [[nodiscard]] double strict_cost() const { return cost_ + network_->penalty() * fleet_.excess(); }
  /// The sum of the prices.
  [[nodiscard]] double cost() const { return cost_; }
  /// Less the trips of all routes.
  [[nodiscard]] Fleet& fleet() { return fleet_; }
  [[nodiscard]] const Fleet& fleet() const { return fleet_; }

  /// A slot without stops.
  int free_slot();
  /// These keep the route's totals up to date. Its price is the caller's to set afterwards.
  void insert(int route, int position, int customer);
  void assign(int route, std::span<const int> stops);
  void erase(int route, int position, int count);
  void set_price(int route, RoutePrice price);

  /// The routes changed since the last `commit` or `roll_back`, and each as it was.
  [[nodiscard]] std::span<const int> changed() const { return changed_; }
  [[nodiscard]] const PricedRoute& before(std::size_t change) const { return originals_[change]; }
  void commit();
  void roll_back();

 private:
  PricedRoute& edit(int route);
  void measure(PricedRoute& route) const;

  const Network* network_;
  std::vector<int> customers_;
  std::vector<PricedRoute> routes_;
  std::vector<int> route_of_;
  Fleet fleet_;
  double cost_ = 0;
  double committed_cost_ = 0;
  std::vector<int> changed_;
  std::vector<PricedRoute> originals_;  ///< Never shrinks, so that its buffers are reused.
};

}  // namespace milkrun::routing
