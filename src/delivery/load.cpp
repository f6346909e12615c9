#include "delivery/load.hpp"

#include <algorithm>
#include <cmath>

#include "delivery/stock_table.hpp"
#include "model/law.hpp"
#include "model/limits.hpp"

namespace milkrun {

RandomSum joint_demand(const Instance& instance, std::span<const int> customers, int start, int length) {
  RandomSum demand;
  for (const int customer : customers) demand += demand_over(instance, customer, start, length);
  return demand;
}

double required_capacity(const Instance& instance, std::span<const int> customers, Visit visit,
                         double level_change) {
  const double chance = instance->service.vehicle;
  if (instance->service.vehicle_test == VehicleTest::paper) {
    return Law(joint_demand(instance, customers, visit.period, visit.ahead)).quantile(chance);
  }
  const int last = previous_period(visit, instance->periods);
  return level_change + Law(joint_demand(instance, customers, last, visit.behind)).quantile(chance);
}

int trips_for(double quantity, const Vehicle& vehicle) {
  const double full =
      std::clamp(std::floor(quantity / vehicle.capacity), 1.0, 1.0 * limits::trips_per_delivery);
  return static_cast<int>(full) + (within(quantity, full * vehicle.capacity) ? 0 : 1);
}

}  // namespace milkrun
