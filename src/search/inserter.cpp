#include "search/inserter.hpp"

#include <algorithm>

namespace milkrun {
namespace {

constexpr double rounding = 1 + 1e-9;

}  // namespace

Inserter::Inserter(const Network& network, Precision precision)
    : network_(&network),
      quoter_(network, precision),
      quicker_ways_(network.timed() && !network.table().instance()->durations.empty()) {
  for (const Network::Truck& truck : network.trucks()) {
    most_load_ = std::max(most_load_, truck.capacity * network.table().periods() * rounding);
  }
}

bool Inserter::try_route(const DraftRoute& route, int customer, Insertion& best) {
  const double* to_customer = network_->distances_to(customer);
  const double* from_customer = network_->distances_from(customer);
  const auto stops = static_cast<int>(route.stops.size());
  double least_detour = std::numeric_limits<double>::infinity();
  int nearest = 0;
  for (int position = 0, before = network_->plant(); position <= stops; ++position) {
    const int after = position < stops ? route.stops[position] : network_->plant();
    const double detour = to_customer[before] + from_customer[after] - network_->distance(before, after);
    nearest = detour < least_detour ? position : nearest;
    least_detour = std::min(detour, least_detour);
    before = after;
  }
  const bool plain =
      network_->trucks().size() == 1 && spare_trips_.empty() && route.quote.cost < network_->penalty();
  if (plain && least_score(route, customer, least_detour) >= best.score) return false;
  bool improved = try_position(route, nearest, customer, best);
  for (int position = 0; quicker_ways_ && position <= stops; ++position) {
    if (position != nearest && try_position(route, position, customer, best)) improved = true;
  }
  return improved;
}

double Inserter::least_score(const DraftRoute& route, int customer, double detour) const {
  // One more stop does not make the trips fewer, and all the demand has to fit on them.
  const Network::Truck& truck = network_->trucks().front();
  const int trips = std::max(route.quote.trips, bias_.fewest_trips);
  const double least = trips * truck.cost_per_distance * detour;
  const double load = route.size.least_load + network_->stop(customer).least_load;
  if (load <= trips * truck.capacity * rounding) return least;
  const double transport = load / truck.capacity * network_->trip_cost(0, route.size.distance + detour);
  return std::max(least, transport - biased(route.quote, route.size.distance));
}

bool Inserter::try_position(const DraftRoute& route, int position, int customer, Insertion& best) {
  const int before = position == 0 ? network_->plant() : route.stops[position - 1];
  const int after = position == std::ssize(route.stops) ? network_->plant() : route.stops[position];
  RouteSize size = route.size;
  size.key ^= network_->stop(customer).key;
  size.least_load += network_->stop(customer).least_load;
  size.distance += network_->distances_to(customer)[before] + network_->distance(customer, after) -
                   network_->distance(before, after);
  if (network_->timed()) {
    size.duration += network_->duration(before, customer) + network_->duration(customer, after) -
                     network_->duration(before, after);
  }
  if (!try_trucks(route, size, customer, best)) return false;
  best.position = position;
  return true;
}

std::optional<Quote> Inserter::requote(const DraftRoute& route) {
  Insertion best;
  return try_trucks(route, route.size, Draft::nowhere, best) ? std::optional(best.quote) : std::nullopt;
}

bool Inserter::try_trucks(const DraftRoute& old, const RouteSize& size, int extra, Insertion& best) {
  const double old_score = biased(old.quote, old.size.distance);
  bool improved = false;
  for (int truck = 0; truck < std::ssize(network_->trucks()); ++truck) {
    const std::optional<Quote> quote = quoter_.quote(truck, size, old.stops, extra);
    if (!quote) continue;
    double score = biased(*quote, size.distance) - old_score;
    if (!spare_trips_.empty()) score += fleet_penalty_change(old.quote, *quote);
    if (score >= best.score) continue;
    best = {score, 0, size, *quote};
    improved = true;
  }
  return improved;
}

double Inserter::biased(const Quote& quote, double distance) const {
  const int extra =
      bias_.most_trips > 0 ? 3 * (quote.trips - bias_.most_trips) : bias_.fewest_trips - quote.trips;
  return extra > 0 && quote.trips > 0 ? quote.cost + extra * network_->trip_cost(quote.truck, distance)
                                      : quote.cost;
}

double Inserter::fleet_penalty_change(const Quote& old, const Quote& quote) const {
  const auto more_excess = [&](int truck, int trips) {
    return std::max(0, trips - spare_trips_[truck]) - std::max(0, -spare_trips_[truck]);
  };
  const int excess = old.truck == quote.truck
                         ? more_excess(old.truck, quote.trips - old.trips)
                         : more_excess(old.truck, -old.trips) + more_excess(quote.truck, quote.trips);
  return network_->penalty() * excess;
}

}  // namespace milkrun
