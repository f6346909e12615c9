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
      ruin_size_{network.tuning().least_ruin, network.tuning().largest_ruin} {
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
  keyed_.clear();
  for (const int customer : removed_) {
    const double by_distance = order == farthest_first ? -from_depot[customer] : from_depot[customer];
    keyed_.emplace_back(order == largest_first ? -network_->client(customer).load : by_distance, customer);
  }
  // They are mostly few, and counting takes no branch that could be mispredicted.
  for (auto own = keyed_.begin(); own != keyed_.end(); ++own) {
    std::size_t rank = 0;
    for (auto other = keyed_.begin(); other != own; ++other) rank += other->first <= own->first ? 1 : 0;
    for (auto other = own; other != keyed_.end(); ++other) rank += other->first < own->first ? 1 : 0;
    removed_[rank] = own->second;
  }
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
  if (slots <= most + most / 3) return std::span(all_slots_).first(slots);
  // The slots are shifted by one, so that `nowhere` has a place too and the loop needs no branch.
  is_near_.assign(slots + 1, 0);
  is_near_[0] = 1;
  near_.resize(most);
  std::size_t count = 0;
  for (const int neighbour : network_->neighbours(customer)) {
    near_[count] = solution_.route_of(neighbour);
    count += std::exchange(is_near_[near_[count] + 1], 1) ^ 1;
    if (count == most) break;
  }
  return std::span(near_).first(count);
}

void Router::sort_routes(int customer) {
  const std::span<const PricedRoute> routes = solution_.routes();
  const Client& client = network_->client(customer);
  const std::span<const int> near = routes_near(customer);
  if (candidates_.size() < near.size()) {
    candidates_.resize(near.size());
    others_.resize(near.size());
  }
  std::size_t fitting = 0;
  std::size_t outgrown = 0;
  for (const int index : near) {  // Without branches, as none could be predicted.
    const bool used = !routes[index].path.empty();
    const bool fits = inserter_.may_fit(routes[index], client);
    candidates_[fitting].route = others_[outgrown] = index;
    fitting += static_cast<std::size_t>(used && fits);
    outgrown += static_cast<std::size_t>(used && !fits);
  }
  fitting_ = std::span(candidates_).first(fitting);
  outgrown_ = std::span(others_).first(outgrown);
  for (Candidate& candidate : fitting_) {
    const PricedRoute& route = routes[candidate.route];
    candidate.opening = opening_on(route.path, customer);
    candidate.least_score = candidate.opening.detour == no_limit
                                ? no_limit
                                : inserter_.least_if_fitting(route, client, candidate.opening.detour);
  }
}

Router::Placement Router::cheapest_placement(int customer) {
  const Tuning& tuning = network_->tuning();
  Placement best;
  if (random_.chance(tuning.new_route_chance)) {
    best = alone(customer);
    if (best.insertion.score < network_->penalty()) return best;
  }
  // Pricing is dear, so places are priced only while a cheap bound leaves them a chance, the likeliest first.
  const std::span<const PricedRoute> routes = solution_.routes();
  const Client& client = network_->client(customer);
  Fleet& fleet = solution_.fleet();
  sort_routes(customer);
  for (;;) {
    Candidate* next = nullptr;
    double least = best.insertion.score;
    for (Candidate& candidate : fitting_) {
      next = candidate.least_score < least ? &candidate : next;
      least = std::min(candidate.least_score, least);
    }
    if (next == nullptr) break;
    if (inserter_.try_opening(routes[next->route], customer, next->opening, fleet, best.insertion))
      best.route = next->route;
    next->least_score = no_limit;
  }
  const Opening round_trip = no_route_.path.opening_at(0, customer);
  if (inserter_.least_alone(client, round_trip.detour) < best.insertion.score &&
      inserter_.try_opening(no_route_, customer, round_trip, fleet, best.insertion))
    best.route = nowhere;
  for (const int index : outgrown_) {
    if (!inserter_.too_full(routes[index], client, best.insertion.score)) try_outgrown(index, customer, best);
  }
  return best;
}

void Router::try_outgrown(int route, int customer, Placement& best) {
  const PricedRoute& target = solution_.routes()[route];
  const auto has_a_chance = [&](double detour, bool closely) {
    return inserter_.least_if_outgrown(target, customer, detour, closely) < best.insertion.score;
  };
  if (!has_a_chance(0, false)) return;
  const Opening opening = opening_on(target.path, customer);
  if (opening.detour == no_limit || !has_a_chance(opening.detour, true)) return;
  if (inserter_.try_opening(target, customer, opening, solution_.fleet(), best.insertion)) {
    best.route = route;
  }
}

inline Opening Router::opening_on(const Path& path, int customer) {
  if (--until_blink_ >= 0) return path.shortest_opening(customer);
  until_blink_ = random_.below(2 * network_->tuning().routes_per_blink);
  return path.opening_at(random_.below(path.size() + 1), customer);
}

int Router::random_neighbour(int customer, int nearest) {
  const std::span<const int> near = network_->neighbours(customer);
  const int neighbour = near[random_.below(std::min<std::size_t>(near.size(), nearest))];
  return solution_.route_of(neighbour) == nowhere ? nowhere : neighbour;
}

bool Router::rearrange(std::span<const int> routes, const std::array<std::vector<int>, 2>& tours) {
  for (std::size_t index = 0; index < routes.size(); ++index) solution_.assign(routes[index], tours[index]);
  return std::ranges::all_of(routes, [&](int route) {
    const PricedRoute& target = solution_.routes()[route];
    const std::optional<RoutePrice> price =
        target.path.empty() ? RoutePrice{} : inserter_.reprice(target, solution_.fleet());
    if (price) solution_.set_price(route, *price);
    return price.has_value();
  });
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
