#include <utility>

#include "routing/moves.hpp"
#include "routing/path_changes.hpp"

namespace milkrun::routing {

bool exchange_legs(Router& router, double cost_limit) {
  const Network& network = router.network();
  const Solution& solution = router.solution();
  const double allowed = cost_limit - router.cost();
  std::array<std::vector<int>, 2>& tours = router.spare_tours();
  for (int draw = 0; draw < network.tuning().screened_draws; ++draw) {
    const int customer = router.random_customer();
    const int partner = router.random_neighbour(customer, network.tuning().partners);
    if (partner == nowhere) continue;
    const std::array routes{solution.route_of(customer), solution.route_of(partner)};
    const Path& one = solution.routes()[routes[0]].path;
    const Path& other = solution.routes()[routes[1]].path;
    const Exchange exchange(one, customer, other, partner, router.random());
    const double added = exchange.added_distance(network);
    if (exchange.changes_nothing() || added * router.distance_price(routes[0]) > allowed) continue;
    exchange.write(tours);
    if (&one == &other) return router.rearrange(std::span(routes).first(1), tours);
    double least = 0;
    for (const int side : {0, 1}) {
      RouteTotals totals;
      double distance = 0;
      int here = network.depot();
      for (const int stop : tours[side]) {
        totals = totals.with(network, stop);
        distance += network.distance(std::exchange(here, stop), stop);
      }
      least += router.least_added(routes[side], totals, distance + network.distance(here, network.depot()));
    }
    if (least <= allowed) return router.rearrange(routes, tours);
  }
  return false;
}

}  // namespace milkrun::routing
