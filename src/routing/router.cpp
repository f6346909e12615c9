#include "routing/router.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace milkrun::routing {

Router::Router(const Network& network, std::unique_ptr<RoutePricer> pricer, Random random)
    : network_(&network),
      solution_(network),
      inserter_(network, std::move(pricer)),
      random_(random),
      fleet_(network.fleet()),
      no_route_{Path(network)},
      ruin_size_(network.tuning().ruined_customers) {
  set_fleet_penalty(network.penalty());
}

void Router::load(const Tours& tours, std::vector<int> unserved) {
  start_loading(std::move(unserved));
  for (const std::vector<int>& tour : tours) reprice(add_route(tour));
  finish_loading();
}

void Router::load(std::span<const PricedRoute> routes, std::vector<int> unserved) {
  start_loading(std::move(unserved));
  for (const PricedRoute& route : routes) {
    if (route.price.duty.trips > 0) solution_.set_price(add_route(route.stops()), route.price);
  }
  for (const PricedRoute& route : routes) {
    if (route.price.duty.trips == 0 && !route.path.empty()) reprice(add_route(route.stops()));
  }
  finish_loading();
}

void Router::start_loading(std::vector<int> unserved) {
  solution_.clear(fleet_);
  until_blink_ = 0;
  removed_ = std::move(unserved);
  for (const int customer : removed_) solution_.enrol(customer);
}

int Router::add_route(std::span<const int> stops) {
  const int route = solution_.free_slot();
  for (const int stop : stops) solution_.enrol(stop);
  solution_.assign(route, stops);
  return route;
}

void Router::finish_loading() {
  order_removed();
  insert_removed();
  solution_.commit();
}

double Router::draw_ruin_size() {
  const auto [least, most] = ruin_size_;
  return least < most ? random_.uniform(least, most) : least;
}

bool Router::recreate(double cost_limit) {
  order_removed();
  inserter_.set_bias(draw_bias());
  const bool complete = insert_within(cost_limit);
  inserter_.set_bias({});
  removed_.clear();
  return complete;
}

bool Router::insert_within(double cost_limit) {
  // Penalties can fall as stops return, but short of those an insertion all but never saves.
  if (solution_.cost() >= network_->penalty()) cost_limit = std::numeric_limits<double>::infinity();
  double still_to_come = 0;
  for (const int customer : removed_) still_to_come += network_->client(customer).least_cost;
  for (const int customer : removed_) {
    place(customer, cheapest_placement(customer));
    still_to_come -= network_->client(customer).least_cost;
    if (cost() + still_to_come > cost_limit && solution_.cost() < network_->penalty()) return false;
  }
  return true;
}

void Router::insert_into(int route, int customer) {
  std::erase(removed_, customer);
  Placement placement{{}, route};
  bool joins = false;
  if (route != nowhere) {
    const PricedRoute& target = solution_.routes()[route];
    const Opening opening = target.path.shortest_opening(customer);
    joins = opening.detour < no_limit &&
            inserter_.try_opening(target, customer, opening, solution_.fleet(), placement.insertion);
  }
  place(customer, joins ? placement : alone(customer));
}

void Router::insert_removed() {
  for (const int customer : removed_) place(customer, cheapest_placement(customer));
  removed_.clear();
}

Inserter::Bias Router::draw_bias() {
  const Tuning& tuning = network_->tuning();
  const int most = network_->most_trips();
  if (most == 1) return {};
  const int typical =
      solution_.before(solution_.changed()[random_.below(solution_.changed().size())]).price.duty.trips;
  const bool keep = random_.chance(tuning.same_trips_chance);
  const double draw = random_.uniform();
  if (draw < tuning.more_trips_chance)
    return {.fewest_trips = keep ? typical : typical + random_.below(std::max(0, most - typical) + 1)};
  if (draw < tuning.more_trips_chance + tuning.fewer_trips_chance)
    return {.most_trips = keep ? typical : 1 + random_.below(typical)};
  return {};
}

void Router::remove(int route, int position, int count) {
  const std::vector<int>& stops = solution_.routes()[route].stops();
  removed_.insert(removed_.end(), stops.begin() + position, stops.begin() + position + count);
  solution_.erase(route, position, count);
}

void Router::order_removed() {
  enum Order { at_random, largest_first, farthest_first };
  const std::array<int, 4>& odds = network_->tuning().order_odds;
  int order = at_random;
  for (int draw = random_.below(std::reduce(odds.begin(), odds.end())); draw >= odds[order];)
    draw -= odds[order++];
  if (order == at_random) return random_.shuffle(removed_);
  const double* from_depot = network_->distances_from(network_->depot());
  std::ranges::sort(removed_, {}, [&](int customer) {
    const double by_distance = order == farthest_first ? -from_depot[customer] : from_depot[customer];
    return std::pair(order == largest_first ? -network_->client(customer).load : by_distance, customer);
  });
}

Router::Placement Router::alone(int customer) {
  Placement placement;
  inserter_.try_opening(no_route_, customer, no_route_.path.opening_at(0, customer), solution_.fleet(),
                        placement.insertion);
  return placement;
}

std::span<const int> Router::routes_near(int customer) {
  const std::size_t slots = solution_.routes().size();
  const std::size_t most = network_->tuning().near_routes;
  while (all_slots_.size() < slots) all_slots_.push_back(static_cast<int>(all_slots_.size()));
  if (slots <= 2 * most) return std::span(all_slots_).first(slots);
  near_.clear();
  is_near_.assign(slots, false);
  for (const int neighbour : network_->neighbours(customer)) {
    const int route = solution_.route_of(neighbour);
    if (route == nowhere || is_near_[route]) continue;
    is_near_[route] = true;
    near_.push_back(route);
    if (near_.size() == most) break;
  }
  return near_;
}

Router::Placement Router::cheapest_placement(int customer) {
  const Tuning& tuning = network_->tuning();
  Placement best;
  if (random_.chance(tuning.new_route_chance)) {
    best = alone(customer);
    if (best.insertion.score < network_->penalty()) return best;
  }
  // Pricing is dear, so the places are priced in the order of a cheap bound, until that rules out the rest.
  const std::span<const PricedRoute> routes = solution_.routes();
  Fleet& fleet = solution_.fleet();
  const Opening round_trip = no_route_.path.opening_at(0, customer);
  candidates_.assign(
      1, {inserter_.least_by_load(no_route_, customer, round_trip, fleet), nowhere, round_trip, true});
  for (const int index : routes_near(customer)) {
    const PricedRoute& route = routes[index];
    if (!inserter_.has_room(route, customer) || route.path.empty()) continue;
    const bool blinks = --until_blink_ < 0;
    if (blinks) until_blink_ = random_.below(2 * tuning.routes_per_blink);
    const Opening opening = blinks ? route.path.opening_at(random_.below(route.path.size() + 1), customer)
                                   : route.path.shortest_opening(customer);
    if (opening.detour == no_limit) continue;
    candidates_.push_back({inserter_.least_by_detour(route, opening, fleet), index, opening, false});
  }
  for (std::size_t left = candidates_.size(), least = least_of(left, no_limit); left > 0;
       least = least_of(left, best.insertion.score)) {
    Candidate& next = candidates_[least];
    const PricedRoute& route = next.route == nowhere ? no_route_ : routes[next.route];
    if (!std::exchange(next.load_heeded, true) && inserter_.may_need_more(route, customer)) {
      const double by_load = inserter_.least_by_load(route, customer, next.opening, fleet);
      if (by_load > next.least_score) {
        next.least_score = by_load;
        continue;
      }
    }
    if (inserter_.try_opening(route, customer, next.opening, fleet, best.insertion)) best.route = next.route;
    next.least_score = no_limit;
  }
  return best;
}

std::size_t Router::least_of(std::size_t& left, double limit) {
  std::size_t kept = 0;
  std::size_t least = 0;
  double least_score = limit;
  for (std::size_t index = 0; index < left; ++index) {  // Without a branch, as none could be predicted.
    const double score = candidates_[index].least_score;
    candidates_[kept] = candidates_[index];
    least = score < least_score ? kept : least;
    least_score = std::min(score, least_score);
    kept += score < limit ? 1 : 0;
  }
  left = kept;
  return least;
}

void Router::place(int customer, const Placement& placement) {
  const int route = placement.route == nowhere ? solution_.free_slot() : placement.route;
  solution_.insert(route, placement.insertion.position, customer);
  solution_.set_price(route, placement.insertion.price);
}

void Router::reprice(int route) {
  const PricedRoute& target = solution_.routes()[route];
  const std::optional<RoutePrice> price =
      target.path.empty() ? std::nullopt : inserter_.reprice(target, solution_.fleet());
  if (!price) remove(route, 0, target.path.size());
  solution_.set_price(route, price.value_or(RoutePrice{}));
}

}  // namespace milkrun::routing
