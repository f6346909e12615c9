#include "search/router.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "search/tuning.hpp"

namespace milkrun {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double longest_string = 10;
constexpr double blink_chance = 0.02;

}  // namespace

Router::Router(const Network& network, Precision precision, Random random)
    : network_(&network),
      draft_(network),
      quoter_(network, precision),
      random_(random),
      heed_fleet_(network.limited_fleet()) {
  for (const Network::Truck& truck : network.trucks()) {
    fleet_.push_back(truck.trips_per_cycle);
    most_load_ = std::max(most_load_, truck.capacity * network.table().periods() * (1 + 1e-9));
  }
}

void Router::load(const Tours& tours, std::vector<int> unserved) {
  draft_.clear();
  fewest_trips_ = most_trips_ = 0;
  removed_ = std::move(unserved);
  for (const int customer : removed_) draft_.enrol(customer);
  for (const std::vector<int>& tour : tours) {
    const int route = draft_.free_slot();
    for (int position = 0; position < std::ssize(tour); ++position) {
      draft_.enrol(tour[position]);
      draft_.insert(route, position, tour[position]);
    }
    if (!requote(route)) take_out(route, 0, static_cast<int>(tour.size()));
    draft_.commit();
  }
  order_removed();
  for (const int customer : removed_) {
    apply(cheapest_insertion(customer), customer);
    draft_.commit();
  }
}

double Router::cost() const {
  double cost = draft_.cost();
  for (int truck = 0; heed_fleet_ && truck < std::ssize(fleet_); ++truck) {
    cost += network_->penalty() * std::max(0, draft_.trips(truck) - fleet_[truck]);
  }
  return cost;
}

bool Router::ruin_and_recreate(double mean_removed, double cost_limit) {
  fewest_trips_ = most_trips_ = 0;
  ruin(mean_removed);
  order_removed();
  draw_bias();
  // Penalties can fall as stops return, but short of those an insertion all but never saves.
  double least_cost = cost();
  if (least_cost >= network_->penalty()) cost_limit = infinity;
  for (const int customer : removed_) least_cost += network_->stop(customer).least_holding;
  for (const int customer : removed_) {
    const Insertion insertion = cheapest_insertion(customer);
    const double replaced =
        insertion.route == Draft::nowhere ? 0 : draft_.routes()[insertion.route].quote.cost;
    least_cost += insertion.quote.cost - replaced - network_->stop(customer).least_holding;
    if (least_cost > cost_limit && least_cost < network_->penalty()) return false;
    apply(insertion, customer);
  }
  return true;
}

void Router::move_blindly() {
  const int customer = draft_.customers()[random_.below(draft_.customers().size())];
  const std::span<const int> near = network_->neighbours(customer);
  const int companion = near[random_.below(std::min<std::size_t>(near.size(), 12))];
  fewest_trips_ = most_trips_ = 0;
  removed_.clear();
  remove_string(draft_.route_of(customer), customer, 1);
  Insertion insertion{infinity, Draft::nowhere, 0, {}};
  if (draft_.route_of(companion) != Draft::nowhere)
    try_route(draft_.route_of(companion), customer, insertion);
  if (insertion.score == infinity) try_position(Draft::nowhere, 0, customer, insertion);
  apply(insertion, customer);
  for (const int other : removed_) {
    if (other != customer) apply(cheapest_insertion(other), other);
  }
}

// A route's cost jumps whenever a stop forces one more trip, so greedy insertion clings to the frequencies
// that it starts from. Treating some trips as paid for lets it fill long, frequent routes; treating
// further trips as dear lets it build short, rare ones.
void Router::draw_bias() {
  const int periods = network_->table().periods();
  const double draw = random_.uniform();
  if (periods == 1) return;
  const std::span<const int> changed = draft_.changed();
  const int typical = draft_.before(random_.below(changed.size())).quote.trips;
  if (draw < TUNE("FLOOR", 0.35)) {
    fewest_trips_ =
        random_.chance(0.5) ? typical : typical + random_.below(std::max(0, periods - typical) + 1);
  } else if (draw < TUNE("FLOOR", 0.35) + TUNE("CAP", 0.2)) {
    most_trips_ = random_.chance(0.5) ? typical : 1 + random_.below(typical);
  }
}

double Router::bias(const Quote& quote, double distance) const {
  if (quote.trips == 0) return 0;
  const int off = most_trips_ > 0 ? 3 * (quote.trips - most_trips_) : fewest_trips_ - quote.trips;
  return off > 0 ? off * network_->trip_cost(quote.truck, distance) : 0;
}

void Router::ruin(double mean_removed) {
  removed_.clear();
  const auto customers = static_cast<double>(draft_.customers().size());
  const double longest = std::min(
      {longest_string, customers / static_cast<double>(draft_.routes().size()) + 1, mean_removed + 1});
  const double most_strings = std::max(1.5, 4 * mean_removed / (1 + longest) - 1);
  auto strings = static_cast<std::size_t>(random_.uniform(1, most_strings + 1));
  const int seed = draft_.customers()[random_.below(draft_.customers().size())];
  for (const int customer : network_->neighbours(seed)) {
    const int route = draft_.route_of(customer);
    if (route == Draft::nowhere || std::ranges::count(draft_.changed(), route) > 0) continue;
    const auto stops = static_cast<double>(draft_.routes()[route].stops.size());
    remove_string(route, customer, static_cast<int>(random_.uniform(1, std::min(stops, longest) + 1)));
    if (--strings == 0) break;
  }
}

void Router::remove_string(int route, int customer, int length) {
  const std::vector<int>& stops = draft_.routes()[route].stops;
  const auto size = static_cast<int>(stops.size());
  length = std::min(length, size);
  // Half of the strings leave some stops in their middle in place.
  int spared = 0;
  if (length > 1 && length < size && random_.chance(0.5)) {
    for (spared = 1; length + spared < size && random_.chance(0.9);) ++spared;
  }
  const int span = length + spared;
  const auto at = static_cast<int>(std::ranges::find(stops, customer) - stops.begin());
  const int earliest = std::max(0, at - span + 1);
  const int first = earliest + random_.below(std::min(at, size - span) - earliest + 1);
  const int head = spared == 0 ? length : 1 + random_.below(length - 1);
  if (head < length) take_out(route, first + head + spared, length - head);
  take_out(route, first, head);
  if (!stops.empty() && !requote(route)) take_out(route, 0, static_cast<int>(stops.size()));
}

void Router::take_out(int route, int position, int count) {
  const std::vector<int>& stops = draft_.routes()[route].stops;
  removed_.insert(removed_.end(), stops.begin() + position, stops.begin() + position + count);
  draft_.erase(route, position, count);
  if (stops.empty()) draft_.set_quote(route, {});
}

void Router::order_removed() {
  const int order = random_.below(11);
  if (order < 4) return random_.shuffle(removed_);
  const double* from_plant = network_->distances_from(network_->plant());
  std::ranges::sort(removed_, {}, [&](int customer) {
    const double largest_first = -network_->stop(customer).least_load;
    const double by_distance = order < 10 ? -from_plant[customer] : from_plant[customer];
    return std::pair(order < 8 ? largest_first : by_distance, customer);
  });
}

Router::Insertion Router::cheapest_insertion(int customer) {
  Insertion best{infinity, Draft::nowhere, 0, {}};
  try_position(Draft::nowhere, 0, customer, best);
  // Now and then a new route, which greed alone would never open where sharing is always cheaper at first.
  if (best.score < network_->penalty() && random_.chance(blink_chance / 4)) return best;
  const double room = most_load_ - network_->stop(customer).least_load;
  const std::span<const DraftRoute> routes = draft_.routes();
  for (int route = 0; route < std::ssize(routes); ++route) {
    if (routes[route].size.least_load <= room && routes[route].quote.trips > 0)
      try_route(route, customer, best);
  }
  return best;
}

void Router::try_route(int route, int customer, Insertion& best) {
  const DraftRoute& target = draft_.routes()[route];
  const double* to_customer = network_->distances_to(customer);
  const double* from_customer = network_->distances_from(customer);
  const auto stops = static_cast<int>(target.stops.size());
  double least_detour = infinity;
  int nearest = 0;
  for (int position = 0, before = network_->plant(); position <= stops; ++position) {
    const int after = position < stops ? target.stops[position] : network_->plant();
    const double detour = to_customer[before] + from_customer[after] - network_->distance(before, after);
    nearest = detour < least_detour ? position : nearest;
    least_detour = std::min(detour, least_detour);
    before = after;
  }
  const Network::Truck& truck = network_->trucks()[target.quote.truck];
  if (network_->trucks().size() == 1 && target.quote.cost < network_->penalty() && !heed_fleet_) {
    // One more stop does not make the trips fewer, and all the demand has to fit on them.
    const double load = target.size.least_load + network_->stop(customer).least_load;
    const int trips = std::max(target.quote.trips, fewest_trips_);
    double least = trips * truck.cost_per_distance * least_detour;
    if (load > trips * truck.capacity * (1 + 1e-9)) {
      const double trip_cost = network_->trip_cost(0, target.size.distance + least_detour);
      least = std::max(least, load / truck.capacity * trip_cost - target.quote.cost -
                                  bias(target.quote, target.size.distance));
    }
    if (least >= best.score) return;
  }
  if (random_.chance(blink_chance)) return try_position(route, random_.below(stops + 1), customer, best);
  try_position(route, nearest, customer, best);
  if (network_->table().instance()->durations.empty() || !network_->timed()) return;
  for (int position = 0; position <= stops; ++position) {  // A longer way may be quicker.
    if (position != nearest) try_position(route, position, customer, best);
  }
}

void Router::try_position(int route, int position, int customer, Insertion& best) {
  static const DraftRoute new_route;
  const DraftRoute& target = route == Draft::nowhere ? new_route : draft_.routes()[route];
  const int before = position == 0 ? network_->plant() : target.stops[position - 1];
  const int after = position == std::ssize(target.stops) ? network_->plant() : target.stops[position];
  RouteSize size = target.size;
  size.key ^= network_->stop(customer).key;
  size.least_load += network_->stop(customer).least_load;
  size.distance += network_->distances_to(customer)[before] + network_->distance(customer, after) -
                   network_->distance(before, after);
  if (network_->timed()) {
    size.duration += network_->duration(before, customer) + network_->duration(customer, after) -
                     network_->duration(before, after);
  }
  if (try_trucks(size, customer, target, best)) {
    best.route = route;
    best.position = position;
  }
}

bool Router::try_trucks(const RouteSize& size, int extra, const DraftRoute& old, Insertion& best) {
  const double old_score = old.quote.cost + bias(old.quote, old.size.distance);
  bool improved = false;
  for (int truck = 0; truck < std::ssize(fleet_); ++truck) {
    const std::optional<Quote> quote = quoter_.quote(truck, size, old.stops, extra);
    if (!quote) continue;
    double score = quote->cost + bias(*quote, size.distance) - old_score;
    if (heed_fleet_) score += fleet_penalty_change(old.quote, *quote);
    if (score >= best.score) continue;
    best.score = score;
    best.quote = *quote;
    improved = true;
  }
  return improved;
}

double Router::fleet_penalty_change(const Quote& old, const Quote& quote) const {
  const auto change = [&](int truck, int trips) {
    const int excess = draft_.trips(truck) - fleet_[truck];
    return std::max(0, excess + trips) - std::max(0, excess);
  };
  return network_->penalty() * (old.truck == quote.truck
                                    ? change(old.truck, quote.trips - old.trips)
                                    : change(old.truck, -old.trips) + change(quote.truck, quote.trips));
}

void Router::apply(const Insertion& insertion, int customer) {
  const int route = insertion.route == Draft::nowhere ? draft_.free_slot() : insertion.route;
  draft_.insert(route, insertion.position, customer);
  draft_.set_quote(route, insertion.quote);
}

bool Router::requote(int route) {
  const DraftRoute& target = draft_.routes()[route];
  Insertion best{infinity, route, 0, {}};
  const bool feasible = try_trucks(target.size, Draft::nowhere, target, best);
  if (feasible) draft_.set_quote(route, best.quote);
  return feasible;
}

}  // namespace milkrun
