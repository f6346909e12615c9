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

  /// What a unit of overload costs. At first that is endless, and it stays so unless the pricer prices them.
  void set_overload_price(double price) { overload_price_ = pricer_->prices_overloads() ? price : no_limit; }
  [[nodiscard]] double cost_of(double overload) const {
    return overload > 0 ? overload_price_ * overload : 0;
  }

  /// Whether a customer may fit on the trips that the route has, or that the bias pays for.
  [[nodiscard]] bool may_fit(const PricedRoute& route, const Client& client) const {
    const Duty& duty = route.price.duty;
    if (duty.trips < bias_.fewest_trips) {
      const std::vector<double>& loads = network_->vehicles()[duty.vehicle].loads;
      return route.totals.load + client.load <=
             loads[std::min<std::size_t>(bias_.fewest_trips, loads.size()) - 1];
    }
    return (duty.trips >= client.fewest_trips ? client.load : no_limit) <=
           std::min(route.price.room, most_load_);
  }
  /// Cheap figures that the score all but never undercuts. They leave out what moving to other days may save
  /// of the fleet's penalty, or every route on a full day would be priced for every customer. If it may fit,
  /// one more stop makes neither the trips fewer nor the rest cheaper, unless a limit was broken.
  [[nodiscard]] double least_if_fitting(const PricedRoute& route, const Client& client, double detour) const {
    if (route.price.cost >= network_->penalty()) return -no_limit;
    const Duty& duty = route.price.duty;
    return std::max(duty.trips, bias_.fewest_trips) * network_->vehicles()[duty.vehicle].cost_per_distance *
               detour +
           (duty.trips < bias_.fewest_trips ? 0 : client.least_cost_on(duty.trips));
  }
  /// If not, the route needs more trips, another vehicle or an overload. It takes longer to tell that
  /// `closely`.
  [[nodiscard]] double least_if_outgrown(const PricedRoute& route, int customer, double detour,
                                         bool closely) const;
  /// On a route of its own, which may make any number of trips.
  [[nodiscard]] double least_alone(const Client& client, double distance) const {
    return least_cost({0, std::min(client.load, most_load_), client.least_cost}, distance);
  }
  /// A quicker test that rules out most full routes.
  [[nodiscard]] bool too_full(const PricedRoute& route, const Client& client, double score) const {
    const double excess = std::min(route.totals.load + client.load - most_load_, client.load);
    return excess > 0 && excess * overload_price_ >= score;
  }
  /// The least that a route with that load and distance costs, with any overload.
  [[nodiscard]] double least_cost(const RouteTotals& totals, double distance) const;

  /// Replaces `best` and returns true if it finds a lower score. The route may be empty.
  bool try_opening(const PricedRoute& route, int customer, Opening opening, Fleet& fleet, Insertion& best);
  /// The price for a route whose stops have changed. Nothing if no vehicle can carry it.
  std::optional<RoutePrice> reprice(const PricedRoute& route, Fleet& fleet);

 private:
  bool try_vehicles(const PricedRoute& old, const RouteTotals& totals, const Segment& trip, int extra,
                    Fleet& fleet, Insertion& best);
  /// On at least so many trips, with the bias.
  [[nodiscard]] double least_cost(int vehicle, const RouteTotals& totals, double distance,
                                  int trips = 1) const;
  /// A closer bound on the same, which knows what each customer costs on so many trips.
  [[nodiscard]] double least_cost_with(int vehicle, const RouteTotals& totals, double distance,
                                       std::span<const int> stops, int extra, int trips) const;
  /// What the bias adds to the cost of so many trips.
  [[nodiscard]] int extra_trips(int trips) const;
  /// A route's cost with the bias.
  [[nodiscard]] double replaced_score(const PricedRoute& route) const;

  const Network* network_;
  std::unique_ptr<RoutePricer> pricer_;
  Bias bias_;
  double fleet_penalty_ = 0;
  double overload_price_ = no_limit;
  double most_load_ = 0;  ///< That any route can carry over all its trips.
};

}  // namespace milkrun::routing
