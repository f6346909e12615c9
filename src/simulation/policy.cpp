#include "simulation/policy.hpp"

namespace milkrun::simulation {

std::vector<Orders> planned_orders(const Instance& instance, const Plan& plan,
                                   const std::vector<RouteEvaluation>& routes) {
  std::vector<Orders> by_period(instance->periods);
  for (int route = 0; route < std::ssize(routes); ++route) {
    const std::vector<int>& stops = plan.routes[route].stops;
    for (const Delivery& delivery : routes[route].deliveries) {
      Run run{route, delivery.trips, {}, plan.routes[route].vehicle};
      for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        run.drops.push_back({stops[stop], delivery.levels.at(stop)});
      }
      by_period.at(delivery.period).runs.push_back(std::move(run));
    }
  }
  return by_period;
}

}  // namespace milkrun::simulation
