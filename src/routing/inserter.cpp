#include "routing/inserter.hpp"

#include <algorithm>

namespace milkrun::routing {

Inserter::Inserter(const Network& network, std::unique_ptr<RoutePricer> pricer)
    : network_(&network), pricer_(std::move(pricer)) {
  for (const VehicleType& vehicle : network.vehicles())
    most_load_ = std::max(most_load_, vehicle.loads.back());
}

double Inserter::least_by_load(const PricedRoute& route, int customer, Opening opening,
                               const Fleet& fleet) const {
  const RouteTotals totals = route.totals.with(*network_, customer);
  // Where another position may be quicker, only the distance is sure.
  const Segment trip = network_->has_quicker_ways() ? Segment{route.distance() + opening.detour}
                                                    : route.path.with(customer, opening);
  double cheapest = std::numeric_limits<double>::infinity();
  for (int vehicle = 0; vehicle < std::ssize(network_->vehicles()); ++vehicle)
    cheapest = std::min(cheapest, least_cost(vehicle, totals, trip));
  return cheapest - replaced_score(route) - relief(route.price.duty, fleet);
}

double Inserter::least_cost(int vehicle, const RouteTotals& totals, const Segment& trip) const {
  const std::vector<double>& loads = network_->vehicles()[vehicle].loads;
  int trips = 1;
  for (const double load : loads) trips += load < totals.load ? 1 : 0;
  return (trips + extra_trips(trips)) * network_->trip_cost(vehicle, trip.distance) + totals.least_cost +
         network_->length_penalty(vehicle, trip);
}

bool Inserter::try_opening(const PricedRoute& route, int customer, Opening opening, Fleet& fleet,
                           Insertion& best) {
  bool improved = try_position(route, customer, opening, fleet, best);
  if (!network_->has_quicker_ways()) return improved;
  const double minutes = route.path.with(customer, opening).duration;
  for (const VehicleType& type : network_->vehicles()) {
    if (within(minutes, type.max_duration)) continue;
    const Opening quicker = route.path.shortest_opening_within(customer, type.max_duration);
    if (quicker.detour < no_limit && try_position(route, customer, quicker, fleet, best)) improved = true;
  }
  return improved;
}

bool Inserter::try_position(const PricedRoute& route, int customer, Opening opening, Fleet& fleet,
                            Insertion& best) {
  if (!try_vehicles(route, route.totals.with(*network_, customer), route.path.with(customer, opening),
                    customer, fleet, best))
    return false;
  best.position = opening.position;
  return true;
}

std::optional<RoutePrice> Inserter::reprice(const PricedRoute& route, Fleet& fleet) {
  Insertion best;
  return try_vehicles(route, route.totals, route.path.whole(), nowhere, fleet, best)
             ? std::optional(best.price)
             : std::nullopt;
}

bool Inserter::try_vehicles(const PricedRoute& old, const RouteTotals& totals, const Segment& trip, int extra,
                            Fleet& fleet, Insertion& best) {
  const Duty& old_duty = old.price.duty;
  const double old_score = replaced_score(old);
  const double freed = relief(old_duty, fleet);
  const auto types = static_cast<int>(network_->vehicles().size());
  const bool shared = old.path.size() + (extra == nowhere ? 0 : 1) > 1;
  bool improved = false;
  const auto offer = [&](int vehicle, const RouteService& service) {
    const double trip_cost = network_->trip_cost(vehicle, trip.distance);
    const RoutePrice price{
        service.trips * trip_cost + service.other_cost + network_->length_penalty(vehicle, trip),
        {vehicle, service.trips, service.days, service.uneven}};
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
         least_cost(vehicle, totals, trip) - old_score - freed >= best.score))
      continue;
    const std::optional<RouteService> cheapest =
        pricer_->price(vehicle, totals, trip.distance, old.stops(), extra, 0);
    if (!cheapest || !offer(vehicle, *cheapest) || fleet_penalty_ == 0) continue;
    if (!shared) {
      for (const RouteService& way :
           pricer_->ways_with_several_trips(vehicle, extra == nowhere ? old.stops().front() : extra)) {
        if (!offer(vehicle, way)) break;
      }
    }
    const Days busy = fleet.busy(vehicle, old_duty);
    if ((cheapest->days & busy) == 0) continue;
    if (const auto other = pricer_->price(vehicle, totals, trip.distance, old.stops(), extra, busy))
      offer(vehicle, *other);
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
                         : route.price.cost +
                               extra_trips(duty.trips) * network_->trip_cost(duty.vehicle, route.distance());
}

}  // namespace milkrun::routing
