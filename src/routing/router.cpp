#include "routing/router.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace milkrun::routing {

Router::Router(const Network& network, std::unique_ptr<RoutePricer> pricer, Random random)
    : network_(&network),
      solution_(network),
      inserter_(network, std::move(pricer)),
      random_(random),
      ruin_size_(network.tuning().ruined_customers),
      heed_fleet_(network.limited_fleet()) {
  for (const VehicleType& vehicle : network.vehicles()) fleet_.push_back(vehicle.trips);
}

void Router::load(const Tours& tours, std::vector<int> unserved) {
  solution_.clear();
  removed_ = std::move(unserved);
  for (const int customer : removed_) solution_.enrol(customer);
  for (const std::vector<int>& tour : tours) {
    const int route = solution_.free_slot();
    for (int position = 0; position < std::ssize(tour); ++position) {
      solution_.enrol(tour[position]);
      solution_.insert(route, position, tour[position]);
    }
    reprice(route);
    solution_.commit();
  }
  order_removed();
  for (const int customer : removed_) {
    place(customer, cheapest_placement(customer));
    solution_.commit();
  }
  removed_.clear();
}

double Router::cost() const {
  double cost = solution_.cost();
  for (int vehicle = 0; heed_fleet_ && vehicle < std::ssize(fleet_); ++vehicle) {
    cost += network_->penalty() * std::max(0, solution_.trips(vehicle) - fleet_[vehicle]);
  }
  return cost;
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
  double least_cost = cost();
  if (least_cost >= network_->penalty()) cost_limit = std::numeric_limits<double>::infinity();
  for (const int customer : removed_) least_cost += network_->client(customer).least_cost;
  for (const int customer : removed_) {
    const Placement placement = cheapest_placement(customer);
    if (placement.route != nowhere) least_cost -= solution_.routes()[placement.route].price.cost;
    least_cost += placement.insertion.price.cost - network_->client(customer).least_cost;
    if (least_cost > cost_limit && least_cost < network_->penalty()) return false;
    place(customer, placement);
  }
  return true;
}

void Router::insert_into(int route, int customer) {
  std::erase(removed_, customer);
  update_spare_trips();
  Placement placement{{}, route};
  const bool joins =
      route != nowhere && inserter_.try_route(solution_.routes()[route], customer, placement.insertion);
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
  const int typical = solution_.before(random_.below(solution_.changed().size())).price.trips;
  const bool keep = random_.chance(tuning.same_trips_chance);
  const double draw = random_.uniform();
  if (draw < tuning.more_trips_chance)
    return {.fewest_trips = keep ? typical : typical + random_.below(std::max(0, most - typical) + 1)};
  if (draw < tuning.more_trips_chance + tuning.fewer_trips_chance)
    return {.most_trips = keep ? typical : 1 + random_.below(typical)};
  return {};
}

void Router::remove(int route, int position, int count) {
  const std::vector<int>& stops = solution_.routes()[route].stops;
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
  inserter_.try_position({}, 0, customer, placement.insertion);
  return placement;
}

Router::Placement Router::cheapest_placement(int customer) {
  update_spare_trips();
  Placement best = alone(customer);
  const Tuning& tuning = network_->tuning();
  if (best.insertion.score < network_->penalty() && random_.chance(tuning.new_route_chance)) return best;
  const std::span<const PricedRoute> routes = solution_.routes();
  for (int index = 0; index < std::ssize(routes); ++index) {
    const PricedRoute& route = routes[index];
    if (!inserter_.has_room(route, customer) || route.stops.empty()) continue;
    if (--until_blink_ >= 0) {
      if (inserter_.try_route(route, customer, best.insertion)) best.route = index;
      continue;
    }
    until_blink_ = random_.below(2 * tuning.routes_per_blink);
    const int anywhere = random_.below(static_cast<int>(route.stops.size()) + 1);
    if (inserter_.try_position(route, anywhere, customer, best.insertion)) best.route = index;
  }
  return best;
}

void Router::place(int customer, const Placement& placement) {
  const int route = placement.route == nowhere ? solution_.free_slot() : placement.route;
  solution_.insert(route, placement.insertion.position, customer);
  solution_.set_price(route, placement.insertion.price);
}

void Router::reprice(int route) {
  const PricedRoute& target = solution_.routes()[route];
  update_spare_trips();
  const std::optional<RoutePrice> price = target.stops.empty() ? std::nullopt : inserter_.reprice(target);
  if (!price) remove(route, 0, static_cast<int>(target.stops.size()));
  solution_.set_price(route, price.value_or(RoutePrice{}));
}

void Router::update_spare_trips() {
  std::vector<int>& spare = inserter_.spare_trips();
  spare.clear();
  for (int vehicle = 0; heed_fleet_ && vehicle < std::ssize(fleet_); ++vehicle) {
    spare.push_back(fleet_[vehicle] - solution_.trips(vehicle));
  }
}

}  // namespace milkrun::routing
