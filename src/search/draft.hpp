#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/network.hpp"

namespace milkrun {

/// The customers of each route, in driving order.
using Tours = std::vector<std::vector<int>>;

/// What the price of a route depends on.
struct RouteSize {
  std::uint64_t key = 0;
  double distance = 0;
  double duration = 0;
  double least_load = 0;
};

RouteSize size_of(const Network& network, std::span<const int> stops);

/// The cost of a route on its cheapest truck and schedule, with any penalty for its length.
struct Quote {
  double cost = 0;
  int truck = 0;
  int trips = 0;  ///< Per cycle.
};

struct DraftRoute {
  std::vector<int> stops;  ///< Empty in a slot that is free.
  RouteSize size;
  Quote quote;
};

/// The search's working copy of the routes of some customers. Changes can be taken back.
class Draft {
 public:
  static constexpr int nowhere = -1;

  explicit Draft(const Network& network);

  /// Removes every route and customer.
  void clear();
  /// Makes a customer part of the draft, on no route as yet.
  void enrol(int customer) { customers_.push_back(customer); }

  [[nodiscard]] std::span<const int> customers() const { return customers_; }
  [[nodiscard]] std::span<const DraftRoute> routes() const { return routes_; }
  [[nodiscard]] int route_of(int customer) const { return route_of_[customer]; }
  [[nodiscard]] Tours tours() const;
  /// The sum of the quotes.
  [[nodiscard]] double cost() const;
  /// Trips per cycle, as quoted.
  [[nodiscard]] int trips(int truck) const { return trips_[truck]; }

  /// A slot without stops.
  int free_slot();
  /// These keep the route's size up to date. Its quote is the caller's to set afterwards.
  void insert(int route, int position, int customer);
  void erase(int route, int position, int count);
  void set_quote(int route, Quote quote);

  /// The routes changed since the last `commit` or `roll_back`, and each as it was.
  [[nodiscard]] std::span<const int> changed() const { return changed_; }
  [[nodiscard]] const DraftRoute& before(std::size_t change) const { return originals_[change]; }
  void commit() { changed_.clear(); }
  void roll_back();

 private:
  DraftRoute& edit(int route);

  const Network* network_;
  std::vector<int> customers_;
  std::vector<DraftRoute> routes_;
  std::vector<int> route_of_;
  std::vector<int> trips_;
  std::vector<int> changed_;
  std::vector<DraftRoute> originals_;  ///< Never shrinks, so that its buffers are reused.
};

}  // namespace milkrun
