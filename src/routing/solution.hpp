#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "delivery/path.hpp"
#include "routing/network.hpp"
#include "routing/revertible.hpp"

namespace milkrun::routing {

/// In place of a route or a customer.
inline constexpr int nowhere = -1;

/// The customers of each route, in driving order.
using Tours = std::vector<std::vector<int>>;

/// The sums over a route's customers, whatever their order.
struct RouteTotals {
  std::uint64_t key = 0;
  double load = 0;
  double least_cost = 0;

  [[nodiscard]] RouteTotals with(const Network& network, int customer) const {
    const Client& client = network.client(customer);
    return {key ^ network.key(customer), load + client.load, least_cost + client.least_cost};
  }
};

/// The cost of a route on its cheapest vehicle type, with any penalty for its length.
struct RoutePrice {
  double cost = 0;
  Duty duty = {};
  double room = no_limit;  ///< As in a RouteService.

  [[nodiscard]] double overload() const { return std::max(-room, 0.0); }
};

struct PricedRoute {
  Path path;  ///< Empty in a slot that is free.
  RouteTotals totals = {};
  RoutePrice price = {};

  [[nodiscard]] const std::vector<int>& stops() const { return path.stops(); }
  [[nodiscard]] double distance() const { return path.whole().distance; }
};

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
  [[nodiscard]] std::span<const PricedRoute> routes() const { return routes_.items(); }
  [[nodiscard]] int route_of(int customer) const { return route_of_[customer]; }
  /// Replaces `copy`, whose buffers it reuses.
  void copy_to(Routing& copy) const;
  [[nodiscard]] Routing routing() const {
    Routing copy;
    copy_to(copy);
    return copy;
  }
  [[nodiscard]] double strict_cost() const {
    return sums_.cost + network_->penalty() * (fleet_.excess() + sums_.overloaded);
  }
  [[nodiscard]] double overload() const { return sums_.overloaded > 0 ? sums_.overload : 0; }
  /// The sum of the prices.
  [[nodiscard]] double cost() const { return sums_.cost; }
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
  [[nodiscard]] std::span<const int> changed() const { return routes_.changed(); }
  [[nodiscard]] bool is_changed(int route) const { return routes_.is_changed(route); }
  [[nodiscard]] const PricedRoute& before(int route) const { return routes_.before(route); }
  void commit();
  void roll_back();

 private:
  struct Sums {
    double cost = 0;
    double overload = 0;
    int overloaded = 0;  ///< Routes.

    void add(const RoutePrice& price, int sign) {
      cost += sign * price.cost;
      overload += sign * price.overload();
      overloaded += price.room < 0 ? sign : 0;
    }
  };

  void add_up(PricedRoute& route) const;

  const Network* network_;
  std::vector<int> customers_;
  Revertible<PricedRoute> routes_;
  std::vector<int> route_of_;
  Fleet fleet_;
  Sums sums_;
  Sums committed_;
};

}  // namespace milkrun::routing
