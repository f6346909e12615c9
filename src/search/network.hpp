#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "delivery/stock_table.hpp"

namespace milkrun {

/// The instance, laid out for the search's inner loops. Read-only, and shared by all threads.
///
/// The search may pass through plans that break a limit on roads, distance, duration or trips, at a
/// penalty that outweighs any saving. Tanks and vehicle capacities always hold.
class Network {
 public:
  struct Stop {
    std::uint64_t key;     ///< A set of customers is known by the XOR of these.
    double least_load;     ///< Vehicle space that it takes per cycle, under any schedule.
    double least_holding;  ///< Its holding cost with a delivery in every period.
  };

  struct Truck {
    double capacity;
    double fixed_cost;
    double cost_per_distance;
    double max_distance;
    double max_duration;
    int trips_per_period;
    int trips_per_cycle;
  };

  Network(const StockTable& table, int threads);

  [[nodiscard]] const StockTable& table() const { return *table_; }
  [[nodiscard]] int customers() const { return plant_; }
  /// Nodes are the customers' own indices, and this one for the plant.
  [[nodiscard]] int plant() const { return plant_; }
  [[nodiscard]] const Stop& stop(int customer) const { return stops_[customer]; }
  [[nodiscard]] const std::vector<Truck>& trucks() const { return trucks_; }

  /// A leg without a road is longer than any truck may drive.
  [[nodiscard]] double distance(int from, int to) const { return distances_from(from)[to]; }
  [[nodiscard]] const double* distances_from(int node) const { return &distances_[row(node)]; }
  [[nodiscard]] const double* distances_to(int node) const {
    return &(transposed_.empty() ? distances_ : transposed_)[row(node)];
  }
  /// Whether any truck has a limit on duration.
  [[nodiscard]] bool timed() const { return !durations_.empty(); }
  /// Of the leg and the stop that ends it. Only if `timed()`.
  [[nodiscard]] double duration(int from, int to) const { return durations_[row(from) + to]; }
  /// The customer itself, then the nearest others.
  [[nodiscard]] std::span<const int> neighbours(int customer) const { return neighbours_[customer]; }

  /// Whether any truck has a limit on trips.
  [[nodiscard]] bool limited_fleet() const { return limited_fleet_; }
  /// Whether every route runs once, costs only its trip, and is feasible if its `least_load` fits.
  [[nodiscard]] bool plain_routing() const { return plain_routing_; }
  /// For each broken limit.
  [[nodiscard]] double penalty() const { return penalty_; }

  [[nodiscard]] double trip_cost(int truck, double distance) const {
    return trucks_[truck].fixed_cost + trucks_[truck].cost_per_distance * distance;
  }
  /// The penalty for a trip that is too long. It grows with the excess, to show the way back.
  [[nodiscard]] double overrun(int truck, double distance, double duration) const {
    const Truck& type = trucks_[truck];
    if (within(distance, type.max_distance) && within(duration, type.max_duration)) return 0;
    return penalty_ * std::max(distance / type.max_distance, duration / type.max_duration);
  }

 private:
  [[nodiscard]] std::size_t row(int node) const { return static_cast<std::size_t>(node) * (plant_ + 1); }
  /// Returns a length that only tours with a missing road exceed.
  double tabulate_travel(int threads);
  void tabulate_neighbours(int threads);
  void tabulate_stops();

  const StockTable* table_;
  int plant_;
  std::vector<Stop> stops_;
  std::vector<Truck> trucks_;
  std::vector<double> distances_;
  std::vector<double> transposed_;  ///< Empty if distances are symmetric.
  std::vector<double> durations_;
  std::vector<std::vector<int>> neighbours_;
  bool limited_fleet_ = false;
  bool plain_routing_ = false;
  double penalty_ = 0;
};

}  // namespace milkrun
