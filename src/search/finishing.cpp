#include "search/finishing.hpp"

#include <algorithm>
#include <limits>

#include "delivery/scheduler.hpp"
#include "delivery/tour.hpp"
#include "support/random.hpp"

namespace milkrun {

Plan schedule_cheaply(const StockTable& table, const Tours& tours, Precision precision) {
  const Instance& instance = table.instance();
  Plan plan;
  Scheduler scheduler;
  for (const std::vector<int>& stops : tours) {
    const Cluster cluster(table, stops, precision);
    const Tour tour = measure_tour(instance, stops);
    const int rotation = table.routes_rotate() ? Random(std::ranges::min(stops)).below(table.periods()) : 0;
    Route& route = plan.routes.emplace_back(Route{stops});
    std::pair<bool, double> best{
        true,
        std::numeric_limits<double>::infinity()};  // Whether it breaks a limit on the tour, and its cost.
    for (int type = 0; type < std::ssize(instance->vehicles); ++type) {
      const Vehicle& vehicle = instance->vehicles[type];
      scheduler.reset(cluster, type, trip_cost(vehicle, tour.distance == no_road ? 0 : tour.distance));
      const std::optional<PricedSchedule> priced = scheduler.cheapest();
      if (!priced || std::pair(!can_drive(vehicle, tour), priced->cost) >= best) continue;
      best = {!can_drive(vehicle, tour), priced->cost};
      route.vehicle = type;
      route.periods = to_periods(rotated(priced->schedule, rotation, table.periods()));
    }
  }
  return plan;
}

Plan tidied(const Instance& instance, Plan plan) {
  for (Route& route : plan.routes) {
    const Vehicle& vehicle = instance->vehicles[route.vehicle];
    const Tour given = measure_tour(instance, route.stops);
    const std::optional<Tour> shortest =
        shortest_drivable_tour(instance, vehicle, shortest_tour(instance, route.stops));
    if (shortest && (shortest->distance < given.distance || !can_drive(vehicle, given)))
      route.stops = shortest->stops;
  }
  std::ranges::sort(plan.routes, {}, [](const Route& route) { return std::ranges::min(route.stops); });
  return plan;
}

}  // namespace milkrun
