#include "routing/route_chain.hpp"

#include <limits>

#include "routing/moves.hpp"

namespace milkrun::routing {

void RouteChain::load(std::span<const PricedRoute> routes, const Fleet& fleet, std::vector<int> unserved) {
  router_.set_fleet(fleet);
  router_.set_fleet_penalty(router_.network().penalty());
  router_.set_overload_price(overload_price_.price > 0 ? overload_price_.price : no_limit);
  router_.load(routes, std::move(unserved));
  router_.solution().copy_to(best_);
  cost_ = router_.cost();
}

void RouteChain::begin_batch(double temperature, bool collect) {
  const Tuning& tuning = router_.network().tuning();
  router_.set_fleet_penalty(router_.network().update_fleet_penalty(
      fleet_penalty_, router_.solution().fleet().excess() > 0, temperature));
  const double usual_price = temperature / router_.network().mean_load();
  if (overload_price_.price == 0) overload_price_.price = tuning.first_overload_price * usual_price;
  if (overload_price_.price < no_limit)
    router_.set_overload_price(
        overload_price_.update(router_.solution().overload() > 0, usual_price, router_.network().penalty()));
  cost_ = router_.cost();
  const double stops_per_route =
      static_cast<double>(router_.solution().customers().size()) / static_cast<double>(best_.routes.size());
  const double size =
      std::min(tuning.least_ruin + tuning.ruined_share * stops_per_route, tuning.largest_ruin);
  router_.set_ruin_size({size, size});
  collect_ = collect;
  pool_margin_ = collect ? tuning.pool_margin * temperature : 0;
}

void RouteChain::try_change(double limit) {
  constexpr double rounding = 1e-12;
  Solution& solution = router_.solution();
  const double pool_limit = limit + pool_margin_;
  const bool complete = make_move(router_, Aim::route_cost, pool_limit);
  const double new_cost = complete ? router_.cost() : std::numeric_limits<double>::infinity();
  if (collect_ && new_cost <= pool_limit) {
    for (const int slot : solution.changed()) {
      const PricedRoute& route = solution.routes()[slot];
      if (!route.path.empty() && route.price.room >= 0 &&
          route.price.cost != solution.before(slot).price.cost)
        pool_.add(route);
    }
  }
  if (new_cost > limit) return solution.roll_back();
  solution.commit();
  cost_ = router_.cost();
  if (solution.strict_cost() < best_.cost * (1 - rounding)) solution.copy_to(best_);
}

}  // namespace milkrun::routing
