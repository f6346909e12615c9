#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "delivery/tour.hpp"
#include "delivery/within.hpp"
#include "routing/fleet.hpp"
#include "routing/tuning.hpp"

namespace milkrun::routing {

/// What the router needs to know of a customer besides where it is.
struct Client {
  double load = 0;        ///< The least vehicle space that it takes, over all trips of its route.
  double least_cost = 0;  ///< The least that it adds to a route's cost.
};

/// What is to be routed, over whatever span of time the caller plans for.
struct Workload {
  std::vector<Client> clients = {};  ///< One for each of the instance's customers.
  /// For 1, 2, ... trips, as many as a route of several stops can have: how many times its vehicle's capacity
  /// it can carry in all. Uneven gaps between trips may make that less than their number.
  std::vector<double> loads = {1};
  int shifts = 1;          ///< The instance's limits on trips hold for each.
  double other_costs = 0;  ///< The most by which costs other than transport can differ between two solutions.
};

struct VehicleType {
  double capacity;
  double fixed_cost;
  double cost_per_distance;
  double max_distance;
  double max_duration;
  std::vector<double> loads;  ///< The most that 1, 2, ... trips carry.
};

/// The roads, vehicles and workload, laid out for the inner loops. Read-only, and shared by all threads.
///
/// A search may pass through solutions that break a limit on roads, distance, duration or trips, at a
/// penalty that outweighs any saving. What the pricer refuses is never allowed.
class Network {
 public:
  /// Of the instance, it reads only the sites, the ways between them and the vehicles.
  Network(const Instance& instance, Workload workload, int threads, const Tuning& tuning = {});

  [[nodiscard]] const Tuning& tuning() const { return tuning_; }
  [[nodiscard]] int customers() const { return depot_; }
  /// Nodes are the customers' own indices, and this one for the plant.
  [[nodiscard]] int depot() const { return depot_; }
  [[nodiscard]] const Client& client(int customer) const { return workload_.clients[customer]; }
  /// A set of customers is known by the XOR of these.
  [[nodiscard]] std::uint64_t key(int customer) const { return keys_[customer]; }
  [[nodiscard]] const std::vector<VehicleType>& vehicles() const { return vehicles_; }
  [[nodiscard]] int most_trips() const { return static_cast<int>(workload_.loads.size()); }

  /// A leg without a road is longer than any vehicle may drive.
  [[nodiscard]] double distance(int from, int to) const { return distances_from(from)[to]; }
  [[nodiscard]] const double* distances_from(int node) const { return &distances_[row(node)]; }
  [[nodiscard]] const double* distances_to(int node) const {
    return &(transposed_.empty() ? distances_ : transposed_)[row(node)];
  }
  /// Whether any vehicle has a limit on duration.
  [[nodiscard]] bool timed() const { return !durations_.empty(); }
  /// Of the leg and the stop that ends it. Only if `timed()`.
  [[nodiscard]] double duration(int from, int to) const { return durations_[row(from) + to]; }
  /// Whether a longer tour may meet a limit on duration that a shorter one breaks.
  [[nodiscard]] bool has_quicker_ways() const { return quicker_ways_; }
  /// The customer itself, then the nearest others.
  [[nodiscard]] std::span<const int> neighbours(int customer) const { return neighbours_[customer]; }

  /// Whether any vehicle type has a limit on trips.
  [[nodiscard]] bool limited_fleet() const { return fleet_.limited(); }
  /// With no trip taken.
  [[nodiscard]] const Fleet& fleet() const { return fleet_; }
  [[nodiscard]] int shifts() const { return workload_.shifts; }
  /// For each broken limit.
  [[nodiscard]] double penalty() const { return penalty_; }

  [[nodiscard]] double trip_cost(int vehicle, double distance) const {
    return vehicles_[vehicle].fixed_cost + vehicles_[vehicle].cost_per_distance * distance;
  }
  /// The penalty for a trip that is too long. It grows with the excess, to show the way back.
  [[nodiscard]] double length_penalty(int vehicle, double distance, double duration) const {
    const VehicleType& type = vehicles_[vehicle];
    if (within(distance, type.max_distance) && within(duration, type.max_duration)) return 0;
    return penalty_ * std::max(distance / type.max_distance, duration / type.max_duration);
  }

 private:
  [[nodiscard]] std::size_t row(int node) const { return static_cast<std::size_t>(node) * (depot_ + 1); }
  /// Returns a length that only tours with a missing road exceed.
  double tabulate_travel(const Instance& instance, int threads);
  void tabulate_neighbours(int threads);

  Tuning tuning_;
  Workload workload_;
  int depot_;
  std::vector<std::uint64_t> keys_;
  std::vector<VehicleType> vehicles_;
  std::vector<double> distances_;
  std::vector<double> transposed_;  ///< Empty if distances are symmetric.
  std::vector<double> durations_;
  std::vector<std::vector<int>> neighbours_;
  bool quicker_ways_ = false;
  Fleet fleet_;
  double penalty_ = 0;
};

}  // namespace milkrun::routing
