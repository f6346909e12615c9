#include "routing/inserter.hpp"

#include <algorithm>

namespace milkrun::routing {
namespace {

constexpr double rounding = 1 + 1e-9;

}  // namespace

Inserter::Inserter(const Network& network, std::unique_ptr<RoutePricer> pricer)
    : network_(&network), pricer_(std::move(pricer)) {
  for (const VehicleType& vehicle : network.vehicles()) {
    most_load_ = std::max(most_load_, vehicle.capacity * network.most_trips() * rounding);
  }
}

bool Inserter::try_route(const PricedRoute& route, int customer, Insertion& best) {
  const double* to_customer = network_->distances_to(customer);
  const double* from_customer = network_->distances_from(customer);
  const auto stops = static_cast<int>(route.stops.size());
  double least_detour = std::numeric_limits<double>::infinity();
  int nearest = 0;
  for (int position = 0, before = network_->depot(); position <= stops; ++position) {
    const int after = position < stops ? route.stops[position] : network_->depot();
    const double detour = to_customer[before] + from_customer[after] - network_->distance(before, after);
    nearest = detour < least_detour ? position : nearest;
    least_detour = std::min(detour, least_detour);
    before = after;
  }
  const bool plain =
      network_->vehicles().size() == 1 && spare_trips_.empty() && route.price.cost < network_->penalty();
  if (plain && least_score(route, customer, least_detour) >= best.score) return false;
  bool improved = try_position(route, nearest, customer, best);
  for (int position = 0; network_->has_quicker_ways() && position <= stops; ++position) {
    if (position != nearest && try_position(route, position, customer, best)) improved = true;
  }
  return improved;
}

double Inserter::least_score(const PricedRoute& route, int customer, double detour) const {
  // One more stop does not make the trips fewer, and all the demand has to fit on them.
  const VehicleType& vehicle = network_->vehicles().front();
  const int trips = std::max(route.price.trips, bias_.fewest_trips);
  const double least = trips * vehicle.cost_per_distance * detour;
  const double load = route.totals.load + network_->client(customer).load;
  if (load <= trips * vehicle.capacity * rounding) return least;
  const double transport = load / vehicle.capacity * network_->trip_cost(0, route.totals.distance + detour);
  return std::max(least, transport - biased(route.price, route.totals.distance));
}

bool Inserter::try_position(const PricedRoute& route, int position, int customer, Insertion& best) {
  const int before = position == 0 ? network_->depot() : route.stops[position - 1];
  const int after = position == std::ssize(route.stops) ? network_->depot() : route.stops[position];
  RouteTotals totals = route.totals;
  totals.key ^= network_->key(customer);
  totals.load += network_->client(customer).load;
  totals.distance += network_->distances_to(customer)[before] + network_->distance(customer, after) -
                     network_->distance(before, after);
  if (network_->timed()) {
    totals.duration += network_->duration(before, customer) + network_->duration(customer, after) -
                       network_->duration(before, after);
  }
  if (!try_vehicles(route, totals, customer, best)) return false;
  best.position = position;
  return true;
}

std::optional<RoutePrice> Inserter::reprice(const PricedRoute& route) {
  Insertion best;
  return try_vehicles(route, route.totals, nowhere, best) ? std::optional(best.price) : std::nullopt;
}

bool Inserter::try_vehicles(const PricedRoute& old, const RouteTotals& totals, int extra, Insertion& best) {
  const double old_score = biased(old.price, old.totals.distance);
  bool improved = false;
  for (int vehicle = 0; vehicle < std::ssize(network_->vehicles()); ++vehicle) {
    const std::optional<RouteService> service = pricer_->price(vehicle, totals, old.stops, extra);
    if (!service) continue;
    const RoutePrice price{service->trips * network_->trip_cost(vehicle, totals.distance) +
                               service->other_cost +
                               network_->length_penalty(vehicle, totals.distance, totals.duration),
                           vehicle, service->trips};
    double score = biased(price, totals.distance) - old_score;
    if (!spare_trips_.empty()) score += fleet_penalty_change(old.price, price);
    if (score >= best.score) continue;
    best = {score, 0, totals, price};
    improved = true;
  }
  return improved;
}

double Inserter::biased(const RoutePrice& price, double distance) const {
  const int extra = bias_.most_trips > 0
                        ? network_->tuning().extra_trip_weight * (price.trips - bias_.most_trips)
                        : bias_.fewest_trips - price.trips;
  return extra > 0 && price.trips > 0 ? price.cost + extra * network_->trip_cost(price.vehicle, distance)
                                      : price.cost;
}

double Inserter::fleet_penalty_change(const RoutePrice& old, const RoutePrice& price) const {
  const auto more_excess = [&](int vehicle, int trips) {
    return std::max(0, trips - spare_trips_[vehicle]) - std::max(0, -spare_trips_[vehicle]);
  };
  const int excess = old.vehicle == price.vehicle
                         ? more_excess(old.vehicle, price.trips - old.trips)
                         : more_excess(old.vehicle, -old.trips) + more_excess(price.vehicle, price.trips);
  return network_->penalty() * excess;
}

}  // namespace milkrun::routing
