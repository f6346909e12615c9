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
  /// What a trip beyond the fleet costs. At 0, the fleet's limits are ignored.
  void set_fleet_penalty(double penalty) { fleet_penalty_ = penalty; }
  [[nodiscard]] double fleet_penalty() const { return fleet_penalty_; }

  /// A quick test that rules out most full routes.
  [[nodiscard]] bool has_room(const PricedRoute& route, int customer) const {
    return route.totals.load + network_->client(customer).load <= most_load_;
  }
  /// Two cheap figures that the score there all but never undercuts. One more stop makes neither the trips
  /// fewer nor the rest cheaper, unless a limit was broken;
  [[nodiscard]] double least_by_detour(const PricedRoute& route, Opening opening, const Fleet& fleet) const {
    if (route.price.cost >= network_->penalty()) return -no_limit;
    const Duty& duty = route.price.duty;
    return std::max(duty.trips, bias_.fewest_trips) * network_->vehicles()[duty.vehicle].cost_per_distance *
               opening.detour -
           relief(duty, fleet);
  }
  /// and all the demand has to fit on them.
  [[nodiscard]] double least_by_load(const PricedRoute& route, int customer, Opening opening,
                                     const Fleet& fleet) const;

  /// False if the second is sure to be no higher than the first.
  [[nodiscard]] bool may_need_more(const PricedRoute& route, int customer) const {
    const Duty& duty = route.price.duty;
    const std::vector<double>& loads = network_->vehicles()[duty.vehicle].loads;
    return network_->timed() || duty.trips > std::ssize(loads) ||
           route.totals.load + network_->client(customer).load > loads[duty.trips - 1];
  }

  /// Replaces `best` and returns true if it finds a lower score. The route may be empty.
  bool try_opening(const PricedRoute& route, int customer, Opening opening, Fleet& fleet, Insertion& best);
  /// The price for a route whose stops have changed. Nothing if no vehicle can carry it.
  std::optional<RoutePrice> reprice(const PricedRoute& route, Fleet& fleet);

 private:
  bool try_position(const PricedRoute& route, int customer, Opening opening, Fleet& fleet, Insertion& best);
  bool try_vehicles(const PricedRoute& old, const RouteTotals& totals, const Segment& trip, int extra,
                    Fleet& fleet, Insertion& best);
  /// With the bias, and the penalty for its length.
  [[nodiscard]] double least_cost(int vehicle, const RouteTotals& totals, const Segment& trip) const;
  /// What the bias adds to the cost of so many trips.
  [[nodiscard]] int extra_trips(int trips) const;
  /// The penalty that a route's duty would take with it.
  [[nodiscard]] double relief(const Duty& duty, const Fleet& fleet) const {
    return fleet.excess() > 0 ? fleet_penalty_ * fleet.clashes(duty) : 0;
  }
  /// A route's cost with the bias.
  [[nodiscard]] double replaced_score(const PricedRoute& route) const;

  const Network* network_;
  std::unique_ptr<RoutePricer> pricer_;
  Bias bias_;
  double fleet_penalty_ = 0;
  double most_load_ = 0;  ///< That any route can carry over all its trips.
};

}  // namespace milkrun::routing
