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
};

RouteTotals totals_of(const Network& network, std::span<const int> stops);

/// The cost of a route on its cheapest vehicle type, with any penalty for its length.
struct RoutePrice {
  double cost = 0;
  int vehicle = 0;
  int trips = 0;
};

struct PricedRoute {
  std::vector<int> stops;  ///< Empty in a slot that is free.
  RouteTotals totals;
  RoutePrice price;
};

/// The routes of some customers. Changes can be taken back.
class Solution {
 public:
  explicit Solution(const Network& network);

  /// Removes every route and customer.
  void clear();
  /// Makes a customer part of the solution, on no route as yet.
  void enrol(int customer) { customers_.push_back(customer); }

  [[nodiscard]] std::span<const int> customers() const { return customers_; }
  [[nodiscard]] std::span<const PricedRoute> routes() const { return routes_; }
  [[nodiscard]] int route_of(int customer) const { return route_of_[customer]; }
  [[nodiscard]] int position_of(int customer) const;
  [[nodiscard]] Tours tours() const;
  /// The sum of the prices.
  [[nodiscard]] double cost() const;
  /// The trips of all routes with that vehicle type.
  [[nodiscard]] int trips(int vehicle) const { return trips_[vehicle]; }

  /// A slot without stops.
  int free_slot();
  /// These keep the route's totals up to date. Its price is the caller's to set afterwards.
  void insert(int route, int position, int customer);
  void erase(int route, int position, int count);
  void set_price(int route, RoutePrice price);

  /// The routes changed since the last `commit` or `roll_back`, and each as it was.
  [[nodiscard]] std::span<const int> changed() const { return changed_; }
  [[nodiscard]] const PricedRoute& before(std::size_t change) const { return originals_[change]; }
  void commit() { changed_.clear(); }
  void roll_back();

 private:
  PricedRoute& edit(int route);

  const Network* network_;
  std::vector<int> customers_;
  std::vector<PricedRoute> routes_;
  std::vector<int> route_of_;
  std::vector<int> trips_;
  std::vector<int> changed_;
  std::vector<PricedRoute> originals_;  ///< Never shrinks, so that its buffers are reused.
};

}  // namespace milkrun::routing
