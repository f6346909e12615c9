#include "delivery/load.hpp"

#include <algorithm>
#include <cmath>

#include "delivery/stock_table.hpp"
#include "delivery/vehicle_test.hpp"
#include "model/correlation.hpp"
#include "model/limits.hpp"
#include "model/sum_distribution.hpp"

namespace milkrun {

RandomSum joint_demand(const Instance& instance, std::span<const int> customers, int start, int length) {
  RandomSum demand;
  double exposure = 0;
  double covariance = 0;
  for (const int customer : customers) {
    const RandomSum own = demand_over(instance, customer, start, length);
    const double own_exposure = factor_loading(instance.data(), customer) * own.sd();
    covariance += 2 * exposure * own_exposure;
    exposure += own_exposure;
    demand += own;
  }
  return demand.add_normal(0, covariance).set_surge(instance->demand_correlation.surge);
}

double required_capacity(const Instance& instance, std::span<const int> customers, Visit visit,
                         double level_change) {
  const auto demand = [&](int start, int length) {
    return SumDistribution(joint_demand(instance, customers, start, length)).cover(instance->service.vehicle);
  };
  const VehicleTest test = instance->service.vehicle_test;
  // Only the difference of the two levels matters.
  return load_ahead(test, level_change, [&] { return demand(visit.period, visit.ahead); }) +
         load_behind(test, 0,
                     [&] { return demand(previous_period(visit, instance->periods), visit.behind); });
}

int trips_for(double quantity, const Vehicle& vehicle) {
  const double full =
      std::clamp(std::floor(quantity / vehicle.capacity), 1.0, 1.0 * limits::trips_per_delivery);
  return static_cast<int>(full) + (within(quantity, full * vehicle.capacity) ? 0 : 1);
}

}  // namespace milkrun
