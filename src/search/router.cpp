#include "search/router.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace milkrun {
namespace {

constexpr double longest_string = 10;
constexpr int routes_per_blink = 50;

}  // namespace

Router::Router(const Network& network, Precision precision, Random random)
    : network_(&network),
      draft_(network),
      inserter_(network, precision),
      random_(random),
      heed_fleet_(network.limited_fleet()) {
  for (const Network::Truck& truck : network.trucks()) fleet_.push_back(truck.trips_per_cycle);
}

void Router::load(const Tours& tours, std::vector<int> unserved) {
  draft_.clear();
  begin_change();
  removed_ = std::move(unserved);
  for (const int customer : removed_) draft_.enrol(customer);
  for (const std::vector<int>& tour : tours) {
    const int route = draft_.free_slot();
    for (int position = 0; position < std::ssize(tour); ++position) {
      draft_.enrol(tour[position]);
      draft_.insert(route, position, tour[position]);
    }
    requote(route);
    draft_.commit();
  }
  order_removed();
  for (const int customer : removed_) {
    place(customer, cheapest_placement(customer));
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
  begin_change();
  ruin(mean_removed);
  order_removed();
  draw_bias();
  // Penalties can fall as stops return, but short of those an insertion all but never saves.
  double least_cost = cost();
  if (least_cost >= network_->penalty()) cost_limit = std::numeric_limits<double>::infinity();
  for (const int customer : removed_) least_cost += network_->stop(customer).least_holding;
  for (const int customer : removed_) {
    const Placement placement = cheapest_placement(customer);
    if (placement.route != Draft::nowhere) least_cost -= draft_.routes()[placement.route].quote.cost;
    least_cost += placement.insertion.quote.cost - network_->stop(customer).least_holding;
    if (least_cost > cost_limit && least_cost < network_->penalty()) return false;
    place(customer, placement);
  }
  return true;
}

void Router::move_blindly() {
  begin_change();
  const int customer = draft_.customers()[random_.below(draft_.customers().size())];
  const std::span<const int> near = network_->neighbours(customer);
  const int companion = near[random_.below(std::min<std::size_t>(near.size(), 12))];
  remove_string(draft_.route_of(customer), customer, 1);
  update_spare_trips();
  Placement placement{{}, draft_.route_of(companion)};
  const bool joins = placement.route != Draft::nowhere &&
                     inserter_.try_route(draft_.routes()[placement.route], customer, placement.insertion);
  place(customer, joins ? placement : alone(customer));
  for (const int other : removed_) {
    if (other != customer) place(other, cheapest_placement(other));
  }
}

void Router::begin_change() {
  removed_.clear();
  inserter_.set_bias({});
}

void Router::draw_bias() {
  const int periods = network_->table().periods();
  if (periods == 1) return;
  const int typical = draft_.before(random_.below(draft_.changed().size())).quote.trips;
  const bool keep = random_.chance(0.5);
  constexpr double towards_more_trips = 0.35;
  constexpr double towards_fewer_trips = 0.2;
  if (const double draw = random_.uniform(); draw < towards_more_trips) {
    inserter_.set_bias(
        {.fewest_trips = keep ? typical : typical + random_.below(std::max(0, periods - typical) + 1)});
  } else if (draw < towards_more_trips + towards_fewer_trips) {
    inserter_.set_bias({.most_trips = keep ? typical : 1 + random_.below(typical)});
  }
}

void Router::ruin(double mean_removed) {
  const auto customers = static_cast<double>(draft_.customers().size());
  const double longest = std::min(
      {longest_string, customers / static_cast<double>(draft_.routes().size()) + 1, mean_removed + 1});
  const double most_strings = std::max(1.5, 4 * mean_removed / (1 + longest) - 1);
  auto strings = static_cast<std::size_t>(random_.uniform(1, most_strings + 1));
  const int seed = draft_.customers()[random_.below(draft_.customers().size())];
  // Where vehicles are full, a stop of the right size some way off is a better partner than the next one.
  const double skip = random_.chance(0.5) ? random_.uniform(0.3, 0.9) : 0;
  for (const int customer : network_->neighbours(seed)) {
    if (customer != seed && random_.chance(skip)) continue;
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
  requote(route);
}

void Router::take_out(int route, int position, int count) {
  const std::vector<int>& stops = draft_.routes()[route].stops;
  removed_.insert(removed_.end(), stops.begin() + position, stops.begin() + position + count);
  draft_.erase(route, position, count);
}

void Router::order_removed() {
  // At random, largest first, farthest first or nearest first, in the ratio 4 : 4 : 2 : 1.
  const int order = random_.below(11);
  if (order < 4) return random_.shuffle(removed_);
  const double* from_plant = network_->distances_from(network_->plant());
  std::ranges::sort(removed_, {}, [&](int customer) {
    const double largest_first = -network_->stop(customer).least_load;
    const double by_distance = order < 10 ? -from_plant[customer] : from_plant[customer];
    return std::pair(order < 8 ? largest_first : by_distance, customer);
  });
}

Router::Placement Router::alone(int customer) {
  Placement placement;
  inserter_.try_position({}, 0, customer, placement.insertion);
  return placement;
}

Router::Placement Router::cheapest_placement(int customer) {
  update_spare_trips();
  Placement best = alone(customer);
  // Now and then a new route, which greed alone would never open where sharing is always cheaper at first.
  if (best.insertion.score < network_->penalty() && random_.chance(0.01)) return best;
  const std::span<const DraftRoute> routes = draft_.routes();
  for (int index = 0; index < std::ssize(routes); ++index) {
    const DraftRoute& route = routes[index];
    if (!inserter_.has_room(route, customer) || route.stops.empty()) continue;
    if (--until_blink_ >= 0) {
      if (inserter_.try_route(route, customer, best.insertion)) best.route = index;
      continue;
    }
    until_blink_ = random_.below(2 * routes_per_blink);
    const int anywhere = random_.below(static_cast<int>(route.stops.size()) + 1);
    if (inserter_.try_position(route, anywhere, customer, best.insertion)) best.route = index;
  }
  return best;
}

void Router::place(int customer, const Placement& placement) {
  const int route = placement.route == Draft::nowhere ? draft_.free_slot() : placement.route;
  draft_.insert(route, placement.insertion.position, customer);
  draft_.set_quote(route, placement.insertion.quote);
}

void Router::requote(int route) {
  const DraftRoute& target = draft_.routes()[route];
  update_spare_trips();
  const std::optional<Quote> quote = target.stops.empty() ? std::nullopt : inserter_.requote(target);
  if (!quote) take_out(route, 0, static_cast<int>(target.stops.size()));
  draft_.set_quote(route, quote.value_or(Quote{}));
}

void Router::update_spare_trips() {
  std::vector<int>& spare = inserter_.spare_trips();
  spare.clear();
  for (int truck = 0; heed_fleet_ && truck < std::ssize(fleet_); ++truck) {
    spare.push_back(fleet_[truck] - draft_.trips(truck));
  }
}

}  // namespace milkrun
