#include "routing/moves.hpp"

namespace milkrun::routing {
namespace {

/// The shortest way to take a customer in for the stop at a position. The opening is on the path without that
/// stop.
Opening opening_in_place_of(const Roads& roads, const Path& path, int position, int customer) {
  const int before = path.before(position);
  const int after = path.after(position + 1);
  const double left_out = path.leg(position) + path.leg(position + 1);
  const double saved = left_out - roads.distance(before, after);
  Opening best{position, roads.distances_to(customer)[before] + roads.distance(customer, after) - left_out};
  for (int other = 0; other <= path.size(); ++other) {
    const double detour = path.opening_at(other, customer).detour - saved;
    if (detour < best.detour && other != position && other != position + 1)
      best = {other - (other > position ? 1 : 0), detour};
  }
  return best;
}

}  // namespace

bool swap_stops(Router& router, double cost_limit) {
  const Network& network = router.network();
  const Solution& solution = router.solution();
  const double allowed = cost_limit - router.cost();
  for (int draw = 0; draw < network.tuning().screened_draws; ++draw) {
    const int customer = router.random_customer();
    const std::array pair{customer, router.random_neighbour(customer, network.tuning().partners)};
    if (pair[1] == nowhere) continue;
    const std::array routes{solution.route_of(pair[0]), solution.route_of(pair[1])};
    if (routes[0] == routes[1]) continue;
    const double gained = network.client(pair[1]).load - network.client(pair[0]).load;
    if (gained > solution.routes()[routes[0]].price.room || -gained > solution.routes()[routes[1]].price.room)
      continue;
    std::array<int, 2> positions{};
    std::array<Opening, 2> openings;
    double added = 0;
    for (const int side : {0, 1}) {
      const Path& path = solution.routes()[routes[side]].path;
      positions[side] = path.position_of(pair[side]);
      openings[side] = opening_in_place_of(network, path, positions[side], pair[1 - side]);
      added += openings[side].detour * router.distance_price(routes[side]);
    }
    if (added > allowed) continue;
    std::array<std::vector<int>, 2>& tours = router.spare_tours();
    for (const int side : {0, 1}) {
      tours[side] = solution.routes()[routes[side]].stops();
      tours[side].erase(tours[side].begin() + positions[side]);
      tours[side].insert(tours[side].begin() + openings[side].position, pair[1 - side]);
    }
    return router.rearrange(routes, tours);
  }
  return false;
}

}  // namespace milkrun::routing
