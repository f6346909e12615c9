#include "model/features.hpp"
#include "model/correlation.hpp"
#include "model/seasons.hpp"

#include <algorithm>

// The bindings below name every field of an instance on purpose. A new field stops this file from compiling,
// until it is either noted as a feature or found to have no bearing on a plan's cost or feasibility.
namespace milkrun {
namespace {

class FeatureFinder {
 public:
  explicit FeatureFinder(const InstanceData& data) {
    const auto& [name, periods, first_weekday, producer, customers, vehicles, costs, service, market,
                 geographic, detour_factor, distances, durations, speed, stock_step, units,
                 demand_correlation] = data;
    note(Feature::correlated_demand, has_correlated_demand(data));
    look_at(producer);
    for (const Customer& customer : customers) look_at(customer);
    for (const Vehicle& vehicle : vehicles) look_at(vehicle);
    note(Feature::vehicle_types, vehicles.size() > 1);
    note(Feature::road_matrix, !distances.empty() || !durations.empty());
    [[maybe_unused]] const auto& [holding, emergency] = costs;
    const auto& [customer_chance, vehicle_chance, vehicle_test, multiple_loads] = service;
    note(Feature::per_delivery_test, vehicle_test == VehicleTest::per_delivery);
    note(Feature::multiple_loads, multiple_loads);
    const auto& [buy, sell, order, shortage] = market;
    note(Feature::prices_by_period, buy.varies() || sell.varies() || order.varies() || shortage.varies());
  }

  FeatureSet found;

 private:
  void note(Feature feature, bool used) {
    if (used) found.add(feature);
  }

  static bool is_skewed(const PerPeriod<Distribution>& by_period) {
    return std::ranges::any_of(
        by_period.values, [](const Distribution& one) { return one.family != Family::normal && one.sd > 0; });
  }

  void look_at(const Producer& producer) {
    const auto& [id, location, supply, capacity, holding_cost, closed, window] = producer;
    note(Feature::time_windows, window.has_value());
    note(Feature::plant_holding, holding_cost > 0);
    note(Feature::closed_periods, !closed.empty());
    const auto& [regimes, transitions, record, seasons] = supply;
    note(Feature::seasonal_supply, varies_by_month(seasons));
    note(Feature::regimes, regimes.size() > 1);
    for (const auto& [name, output, up_to] : regimes) {
      note(Feature::skewed_supply, is_skewed(output));
      note(Feature::supply_by_period, output.varies());
    }
  }

  void look_at(const Customer& customer) {
    const auto& [id, location, demand, capacity, closed, service_level, stop_duration, vehicles, seasons,
                 loading, window] = customer;
    note(Feature::time_windows, window.has_value());
    note(Feature::seasonal_demand, varies_by_month(seasons));
    note(Feature::skewed_demand, is_skewed(demand));
    note(Feature::demand_by_period, demand.varies());
    note(Feature::closed_periods, !closed.empty());
    note(Feature::own_service_levels, service_level.has_value());
    note(Feature::vehicle_types, !vehicles.empty());
  }

  void look_at(const Vehicle& vehicle) {
    const auto& [id, capacity, fixed_cost, cost_per_distance, max_trips, max_distance, max_duration] =
        vehicle;
    note(Feature::trip_limits, max_trips.has_value());
    note(Feature::tour_limits, max_distance || max_duration);
  }
};

}  // namespace

bool FeatureSet::covers(const Instance& instance) const {
  return (features_of(instance.data()).bits_ & ~bits_) == 0;
}

FeatureSet features_of(const InstanceData& data) { return FeatureFinder(data).found; }

}  // namespace milkrun
