#include "mip/bound/duals.hpp"

#include <algorithm>
#include <numeric>

#include "delivery/tour.hpp"

namespace milkrun {

std::optional<double> trips_per_cycle(const Instance& instance, int vehicle) {
  const std::optional<int> trips = instance->vehicles[vehicle].max_trips_per_period;
  if (!trips) return {};
  return 1.0 * *trips * (instance->periods - std::popcount(to_schedule(instance->producer.closed)));
}

double Duals::bound(const Instance& instance) const {
  double bound = std::accumulate(values.begin(), values.end(), from_cuts);
  for (std::size_t vehicle = 0; vehicle < surcharges.size(); ++vehicle) {
    bound -= surcharges[vehicle] * trips_per_cycle(instance, static_cast<int>(vehicle)).value_or(0);
  }
  return bound;
}

void Duals::scale(double factor) {
  for (double& value : values) value *= factor;
  for (double& premium : premiums) premium *= factor;
  for (double& penalty : penalties) penalty *= factor;
  from_cuts *= factor;
}

DualRepair::DualRepair(const StockTable& table, Duals duals, double tolerance, Budget& budget)
    : duals_(std::move(duals)), tolerance_(tolerance), budget_(&budget), cluster_(table) {}

void DualRepair::check_customers_alone(const std::function<bool(int)>& chosen) {
  const Instance& instance = cluster_.table().instance();
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    if (!chosen(customer)) continue;
    const Tour tour = measure_tour(instance, {&customer, 1});
    for (int vehicle = 0; vehicle < std::ssize(instance->vehicles); ++vehicle) {
      const Vehicle& type = instance->vehicles[vehicle];
      if (type.max_trips_per_period != 0 && can_drive(type, tour)) check(tour.stops, vehicle, tour.distance);
    }
  }
}

void DualRepair::check(std::span<const int> customers, int vehicle, double distance) {
  const StockTable& table = cluster_.table();
  const double surcharge = duals_.surcharges[vehicle];
  cluster_.assign(customers);
  scheduler_.reset(cluster_, vehicle, trip_cost(table.instance()->vehicles[vehicle], distance) + surcharge);
  const std::optional<PricedSchedule> cheapest = scheduler_.cheapest();

  const double gap = scheduler_.longest_gap();
  const double windows = gap * (table.steady_demand() ? 1 : table.periods());
  const bool normal = std::ranges::all_of(customers, [&](int one) { return table.has_normal_demand(one); });
  budget_->spend(0.4 + 0.02 * table.periods() * gap * gap + windows * (normal ? 0.1 * gap : 400));
  if (!cheapest) return;

  double undercut = -cheapest->cost;
  for (const int customer : customers) undercut += duals_.values[customer];
  if (undercut <= tolerance_) return;
  for (const int customer : customers)
    duals_.values[customer] -= undercut / static_cast<double>(customers.size());
  found_.push_back({{customers.begin(), customers.end()},
                    vehicle,
                    cheapest->trips,
                    cheapest->cost - surcharge * cheapest->trips,
                    -1,
                    undercut});
}

}  // namespace milkrun
