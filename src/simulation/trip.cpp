#include "simulation/trip.hpp"

#include <algorithm>

namespace milkrun::simulation {
namespace {

double part_on_trip(double quantity, int trip, int trips, double capacity) {
  const double left = trip == 0 ? quantity : std::max(quantity - trip * capacity, 0.0);
  return trip + 1 == trips ? left : std::min(left, capacity);
}

}  // namespace

std::vector<Run> runs_of(std::span<const LedgerTrip> trips) {
  std::vector<Run> runs;
  for (const LedgerTrip& trip : trips) {
    Run& run = runs.emplace_back(Run{.route = no_route, .vehicle = trip.vehicle});
    for (const auto& [customer, quantity] : trip.stops)
      run.drops.push_back(
          {.customer = customer, .quantity = quantity, .call = quantity > 0 ? Call::serve : Call::pass});
  }
  return runs;
}

std::vector<LedgerTrip> ledger_trips(const Instance& instance, std::span<const Run> runs) {
  std::vector<LedgerTrip> trips;
  for (const Run& run : runs) {
    const double capacity = instance->vehicles[run.vehicle].capacity;
    for (int trip = 0; trip < run.trips; ++trip) {
      trips.push_back({run.vehicle});
      for (const Drop& drop : run.drops) {
        if (drop.call != Call::skip)
          trips.back().stops.push_back(
              {drop.customer, part_on_trip(drop.quantity, trip, run.trips, capacity)});
      }
    }
  }
  return trips;
}

/// The vehicle serves its stops in order, so the last are the ones to need an emergency shipment.
RouteOrders route_orders(const Instance& instance, const Run& run, std::span<double> tanks) {
  const double room = run.trips * instance->vehicles[run.vehicle].capacity;
  RouteOrders route{.route = run.route, .trips = run.trips, .vehicle = run.vehicle};
  for (const Drop& drop : run.drops) {
    if (drop.call == Call::skip) continue;
    double& tank = tanks[drop.customer];
    route.load += drop.quantity;
    const double emergency = overflow(route.load, room);
    route.stops.push_back(
        {drop.customer, tank, tank + drop.quantity, drop.quantity, emergency - route.emergency});
    route.emergency = emergency;
    tank += drop.quantity;
  }
  return route;
}

RouteOrders driven_trip(const Instance& instance, RouteOrders route, int trip) {
  const double capacity = instance->vehicles[route.vehicle].capacity;
  route.load = route.emergency = 0;
  for (StopOrder& stop : route.stops) {
    const double carried = std::max(stop.quantity - stop.emergency, 0.0);
    stop.reading += std::min(carried, trip * capacity);
    stop.quantity = part_on_trip(carried, trip, route.trips, capacity);
    if (trip + 1 < route.trips) {
      stop.level = stop.reading + stop.quantity;
      stop.emergency = 0;
    }
    route.load += stop.quantity;
    route.emergency += stop.emergency;
  }
  route.trips = 1;
  return route;
}

}  // namespace milkrun::simulation
