#include "routing/inserter.hpp"

#include <algorithm>

namespace milkrun::routing {

Inserter::Inserter(const Network& network, std::unique_ptr<RoutePricer> pricer)
    : network_(&network), pricer_(std::move(pricer)) {
  for (const VehicleType& vehicle : network.vehicles())
    most_load_ = std::max(most_load_, vehicle.loads.back());
}

Inserter::Opening Inserter::opening_at(const PricedRoute& route, int position, int customer) const {
  const int before = position == 0 ? network_->depot() : route.stops[position - 1];
  const int after = position == std::ssize(route.stops) ? network_->depot() : route.stops[position];
  return {position, network_->distances_to(customer)[before] + network_->distance(customer, after) -
                        route.legs[position]};
}

Inserter::Opening Inserter::shortest_opening(const PricedRoute& route, int customer) const {
  const double* to_customer = network_->distances_to(customer);
  const double* from_customer = network_->distances_from(customer);
  const auto stops = static_cast<int>(route.stops.size());
  Opening best{0, std::numeric_limits<double>::infinity()};
  double way_in = to_customer[network_->depot()];
  for (int position = 0; position < stops; ++position) {
    const int after = route.stops[position];
    const double detour = way_in + from_customer[after] - route.legs[position];
    best.position = detour < best.detour ? position : best.position;
    best.detour = std::min(detour, best.detour);
    way_in = to_customer[after];
  }
  const double last = way_in + from_customer[network_->depot()] - route.legs[stops];
  return last < best.detour ? Opening{stops, last} : best;
}

double Inserter::least_by_load(const PricedRoute& route, int customer, Opening opening,
                               const Fleet& fleet) const {
  RouteTotals totals = with_stop(*network_, route, opening.position, customer, opening.detour);
  if (network_->has_quicker_ways()) totals.duration = 0;  // Another position may be quicker.
  double cheapest = std::numeric_limits<double>::infinity();
  for (int vehicle = 0; vehicle < std::ssize(network_->vehicles()); ++vehicle)
    cheapest = std::min(cheapest, least_cost(vehicle, totals));
  return cheapest - replaced_score(route) - relief(route.price.duty, fleet);
}

double Inserter::least_cost(int vehicle, const RouteTotals& totals) const {
  const std::vector<double>& loads = network_->vehicles()[vehicle].loads;
  int trips = 1;
  for (const double load : loads) trips += load < totals.load ? 1 : 0;
  return (trips + extra_trips(trips)) * network_->trip_cost(vehicle, totals.distance) + totals.least_cost +
         network_->length_penalty(vehicle, totals.distance, totals.duration);
}

bool Inserter::try_opening(const PricedRoute& route, int customer, Opening opening, Fleet& fleet,
                           Insertion& best) {
  bool improved = try_position(route, customer, opening, fleet, best);
  for (int position = 0; network_->has_quicker_ways() && position <= std::ssize(route.stops); ++position) {
    if (position != opening.position &&
        try_position(route, customer, opening_at(route, position, customer), fleet, best))
      improved = true;
  }
  return improved;
}

bool Inserter::try_position(const PricedRoute& route, int customer, Opening opening, Fleet& fleet,
                            Insertion& best) {
  const RouteTotals totals = with_stop(*network_, route, opening.position, customer, opening.detour);
  if (!try_vehicles(route, totals, customer, fleet, best)) return false;
  best.position = opening.position;
  return true;
}

std::optional<RoutePrice> Inserter::reprice(const PricedRoute& route, Fleet& fleet) {
  Insertion best;
  return try_vehicles(route, route.totals, nowhere, fleet, best) ? std::optional(best.price) : std::nullopt;
}

bool Inserter::try_vehicles(const PricedRoute& old, const RouteTotals& totals, int extra, Fleet& fleet,
                            Insertion& best) {
  const Duty& old_duty = old.price.duty;
  const double old_score = replaced_score(old);
  const double freed = relief(old_duty, fleet);
  const auto types = static_cast<int>(network_->vehicles().size());
  const bool shared = std::ssize(old.stops) + (extra == nowhere ? 0 : 1) > 1;
  bool improved = false;
  const auto offer = [&](int vehicle, const RouteService& service) {
    const double trip_cost = network_->trip_cost(vehicle, totals.distance);
    const RoutePrice price{service.trips * trip_cost + service.other_cost +
                               network_->length_penalty(vehicle, totals.distance, totals.duration),
                           {vehicle, service.trips, service.shifts, service.uneven}};
    const double score = price.cost + extra_trips(service.trips) * trip_cost - old_score;
    if (score - freed >= best.score) return false;
    const double penalty =
        fleet_penalty_ > 0 ? fleet_penalty_ * fleet.excess_change(old_duty, price.duty) : 0;
    if (score + penalty < best.score) {
      best = {score + penalty, 0, price};
      improved = true;
    }
    return true;
  };
  // The route's own type is the likeliest, and its score rules out others unpriced.
  for (int count = 0, vehicle = old_duty.vehicle; count < types;
       ++count, vehicle = vehicle + 1 < types ? vehicle + 1 : 0) {
    if (shared && types > 1 &&
        (totals.load > network_->vehicles()[vehicle].loads.back() ||
         least_cost(vehicle, totals) - old_score - freed >= best.score))
      continue;
    const std::optional<RouteService> cheapest = pricer_->price(vehicle, totals, old.stops, extra, 0);
    if (!cheapest || !offer(vehicle, *cheapest) || fleet_penalty_ == 0) continue;
    if (!shared) {
      for (const RouteService& way :
           pricer_->ways_with_several_trips(vehicle, extra == nowhere ? old.stops.front() : extra)) {
        if (!offer(vehicle, way)) break;
      }
    }
    const Shifts busy = fleet.busy(vehicle, old_duty);
    if ((cheapest->shifts & busy) == 0) continue;
    if (const auto other = pricer_->price(vehicle, totals, old.stops, extra, busy)) offer(vehicle, *other);
  }
  return improved;
}

int Inserter::extra_trips(int trips) const {
  return std::max(0, bias_.most_trips > 0 ? network_->tuning().extra_trip_weight * (trips - bias_.most_trips)
                                          : bias_.fewest_trips - trips);
}

double Inserter::replaced_score(const PricedRoute& route) const {
  const Duty& duty = route.price.duty;
  return duty.trips == 0 ? 0
                         : route.price.cost + extra_trips(duty.trips) *
                                                  network_->trip_cost(duty.vehicle, route.totals.distance);
}

}  // namespace milkrun::routing
