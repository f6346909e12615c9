#include "search/route_chain.hpp"

#include <limits>

#include "search/cooling.hpp"

namespace milkrun {

void RouteChain::load(const Tours& tours) {
  router.load(tours);
  best = router.draft().tours();
  best_cost = router.cost();
}

void RouteChain::anneal(double temperature, int steps, bool collect) {
  Draft& draft = router.draft();
  const double stops_per_route =
      static_cast<double>(draft.customers().size()) / static_cast<double>(best.size());
  const double mean_removed = std::clamp(2 * stops_per_route, 7.0, 12.0);
  double cost = router.cost();
  for (int step = 0; step < steps; ++step) {
    const double limit = cost + tolerated_rise(temperature, router.random());
    const double pool_limit = limit + (collect ? 4 * temperature : 0);
    const bool complete = router.ruin_and_recreate(mean_removed, pool_limit);
    const double new_cost = complete ? router.cost() : std::numeric_limits<double>::infinity();
    for (std::size_t change = 0; collect && new_cost <= pool_limit && change < draft.changed().size();
         ++change) {
      const DraftRoute& route = draft.routes()[draft.changed()[change]];
      if (!route.stops.empty() && route.quote.cost != draft.before(change).quote.cost) pool.add(route);
    }
    if (new_cost > limit) {
      draft.roll_back();
      continue;
    }
    draft.commit();
    cost = new_cost;
    if (cost < best_cost * (1 - 1e-12)) {
      best = draft.tours();
      best_cost = cost;
    }
  }
}

}  // namespace milkrun
