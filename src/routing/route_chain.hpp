#pragma once

#include "routing/route_pool.hpp"
#include "routing/router.hpp"

namespace milkrun::routing {

/// One annealing chain on the cost of the routes alone. What it does depends on its own history, never
/// on the thread that runs it.
class RouteChain {
 public:
  explicit RouteChain(Router router)
      : router_(std::move(router)),
        fleet_penalty_(router_.network().tuning().fleet_penalty),
        overload_price_(router_.network().tuning().overload_price) {}

  /// Forgets the prices that it has found for the fleet and for overloads.
  void restart(bool allows_overloads = true) {
    fleet_penalty_.price = 0;
    overload_price_.price = allows_overloads ? 0 : no_limit;
  }
  void load(std::span<const PricedRoute> routes, const Fleet& fleet, std::vector<int> unserved = {});
  /// With `collect`, the routes of changes that are accepted, or nearly so at that temperature, go into the
  /// pool.
  void begin_batch(double temperature, bool collect);

  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] Random& random() { return router_.random(); }
  void try_change(double limit);

  [[nodiscard]] Router& router() { return router_; }
  [[nodiscard]] RoutePool& pool() { return pool_; }
  /// Since the last `load`.
  [[nodiscard]] const Routing& best() const { return best_; }

 private:
  Router router_;
  RoutePool pool_;
  Routing best_;
  AdaptivePenalty fleet_penalty_;
  AdaptivePenalty overload_price_;
  double cost_ = 0;
  bool collect_ = false;
  double pool_margin_ = 0;
};

}  // namespace milkrun::routing
