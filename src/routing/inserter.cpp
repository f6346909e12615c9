#include "routing/inserter.hpp"

#include <algorithm>

namespace milkrun::routing {

Inserter::Inserter(const Network& network, std::unique_ptr<RoutePricer> pricer)
    : network_(&network), pricer_(std::move(pricer)) {
  for (const VehicleType& vehicle : network.vehicles())
    most_load_ = std::max(most_load_, vehicle.loads.back());
}

double Inserter::least_if_outgrown(const PricedRoute& route, int customer, double detour,
                                   bool closely) const {
  const Duty& duty = route.price.duty;
  const Client& client = network_->client(customer);
  const RouteTotals totals = route.totals.with(*network_, customer);
  const double distance = route.distance() + detour;
  double least = no_limit;
  for (int vehicle = 0; vehicle < std::ssize(network_->vehicles()); ++vehicle) {
    const int trips = vehicle == duty.vehicle ? duty.trips + 1 : 1;
    least =
        std::min(least, closely ? least_cost_with(vehicle, totals, distance, route.stops(), customer, trips)
                                : least_cost(vehicle, totals, distance, trips));
  }
  least -= replaced_score(route);
  if (overload_price_ < no_limit) {
    const double overload = client.load - std::max(route.price.room, 0.0);
    least = std::min(least, duty.trips * network_->vehicles()[duty.vehicle].cost_per_distance * detour +
                                client.least_cost_on(duty.trips) + cost_of(overload));
  }
  return least;
}

double Inserter::least_cost(const RouteTotals& totals, double distance) const {
  double least = no_limit;
  for (int vehicle = 0; vehicle < std::ssize(network_->vehicles()); ++vehicle)
    least = std::min(least, least_cost(vehicle, totals, distance));
  return least;
}

double Inserter::least_cost(int vehicle, const RouteTotals& totals, double distance, int trips) const {
  const std::vector<double>& loads = network_->vehicles()[vehicle].loads;
  while (trips < std::ssize(loads) && loads[trips - 1] < totals.load) ++trips;
  return (trips + extra_trips(trips)) * network_->trip_cost(vehicle, distance) + totals.least_cost +
         cost_of(totals.load - loads.back());
}

double Inserter::least_cost_with(int vehicle, const RouteTotals& totals, double distance,
                                 std::span<const int> stops, int extra, int trips) const {
  const std::vector<double>& loads = network_->vehicles()[vehicle].loads;
  while (trips < std::ssize(loads) && loads[trips - 1] < totals.load) ++trips;
  if (trips >= std::ssize(loads)) return least_cost(vehicle, totals, distance, trips);
  double least = no_limit;
  for (; trips <= std::ssize(loads); ++trips) {
    const double transport = (trips + extra_trips(trips)) * network_->trip_cost(vehicle, distance);
    if (transport + totals.least_cost >= least) break;
    double rest = extra == nowhere ? 0 : network_->client(extra).least_cost_on(trips);
    for (const int stop : stops) rest += network_->client(stop).least_cost_on(trips);
    least = std::min(least, transport + rest);
  }
  return least;
}

bool Inserter::try_opening(const PricedRoute& route, int customer, Opening opening, Fleet& fleet,
                           Insertion& best) {
  const RouteTotals totals = route.totals.with(*network_, customer);
  bool improved = false;
  const auto try_at = [&](Opening place) {
    const Segment trip = route.path.with(customer, place);
    if (try_vehicles(route, totals, trip, customer, fleet, best)) {
      best.position = place.position;
      improved = true;
    }
    return trip.duration;
  };
  const double minutes = try_at(opening);
  if (!network_->has_quicker_ways()) return improved;
  for (const VehicleType& type : network_->vehicles()) {
    if (within(minutes, type.max_duration)) continue;
    const Opening quicker = route.path.shortest_opening_within(customer, type.max_duration);
    if (quicker.detour < no_limit) try_at(quicker);
  }
  return improved;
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
  // The penalty that the old duty would take with it.
  const double freed = fleet.excess() > 0 ? fleet_penalty_ * fleet.clashes(old_duty) : 0;
  const auto types = static_cast<int>(network_->vehicles().size());
  const bool shared = old.path.size() + (extra == nowhere ? 0 : 1) > 1;
  bool improved = false;
  const auto offer = [&](int vehicle, const RouteService& service) {
    const double trip_cost = network_->trip_cost(vehicle, trip.distance);
    const RoutePrice price{
        service.trips * trip_cost + service.other_cost + network_->length_penalty(vehicle, trip),
        {vehicle, service.trips, service.days, service.uneven},
        service.room};
    const double score =
        price.cost + cost_of(price.overload()) + extra_trips(service.trips) * trip_cost - old_score;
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
    const double too_long = network_->length_penalty(vehicle, trip);
    if (shared && (types > 1 || too_long > 0) &&
        least_cost_with(vehicle, totals, trip.distance, old.stops(), extra, 1) + too_long - old_score -
                freed >=
            best.score)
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
                         : route.price.cost + cost_of(route.price.overload()) +
                               extra_trips(duty.trips) * network_->trip_cost(duty.vehicle, route.distance());
}

}  // namespace milkrun::routing
