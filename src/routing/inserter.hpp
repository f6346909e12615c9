#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "routing/pricer.hpp"
#include "routing/solution.hpp"

namespace milkrun::routing {

/// Finds where in a route a customer costs least, and on which vehicle.
class Inserter {
 public:
  struct Insertion {
    /// What it adds to the cost, with the bias and any penalties.
    double score = std::numeric_limits<double>::infinity();
    int position = 0;
    RouteTotals totals = {};
    RoutePrice price = {};
  };

  /// Trips that insertions favour. A route's cost jumps whenever a stop forces one more trip, so
  /// greedy insertion clings to the frequencies that it starts from.
  struct Bias {
    int fewest_trips = 0;  ///< These count as paid for, which fills long, frequent routes.
    int most_trips = 0;    ///< Unless 0, further trips count as dear, which builds short, rare routes.
  };

  Inserter(const Network& network, std::unique_ptr<RoutePricer> pricer);

  void set_bias(Bias bias) { bias_ = bias; }
  /// Trips that each vehicle has left, which may be negative. Empty to ignore the fleet's limits.
  [[nodiscard]] std::vector<int>& spare_trips() { return spare_trips_; }

  /// A quick test that rules out most full routes.
  [[nodiscard]] bool has_room(const PricedRoute& route, int customer) const {
    return route.totals.load + network_->client(customer).load <= most_load_;
  }
  /// These replace `best` and return true if they find a lower score. The route may be empty.
  bool try_route(const PricedRoute& route, int customer, Insertion& best);
  bool try_position(const PricedRoute& route, int position, int customer, Insertion& best);
  /// The price for a route whose stops have changed. Nothing if no vehicle can carry it.
  std::optional<RoutePrice> reprice(const PricedRoute& route);

 private:
  /// No insertion with that detour scores less, given one kind of vehicle and no penalties.
  [[nodiscard]] double least_score(const PricedRoute& route, int customer, double detour) const;
  bool try_vehicles(const PricedRoute& old, const RouteTotals& totals, int extra, Insertion& best);
  [[nodiscard]] double biased(const RoutePrice& price, double distance) const;
  [[nodiscard]] double fleet_penalty_change(const RoutePrice& old, const RoutePrice& price) const;

  const Network* network_;
  std::unique_ptr<RoutePricer> pricer_;
  Bias bias_;
  std::vector<int> spare_trips_;
  double most_load_ = 0;  ///< That any route can carry over all its trips.
};

}  // namespace milkrun::routing
