#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "delivery/roads.hpp"
#include "routing/fleet.hpp"
#include "routing/tuning.hpp"

namespace milkrun::routing {

/// What the router needs to know of a customer besides where it is.
struct Client {
  double load = 0;        ///< The least vehicle space that it takes, over all trips of its route.
  double least_cost = 0;  ///< The least that it adds to a route's cost,
  /// and the same on a route of 1, 2, ... trips, as far as more is known. It is endless where they are too
  /// few.
  std::vector<double> least_costs = {};
  int fewest_trips = 1;  ///< That its tank allows.

  [[nodiscard]] double least_cost_on(int trips) const {
    return trips <= std::ssize(least_costs) ? least_costs[trips - 1] : least_cost;
  }
};

/// What is to be routed, over whatever span of time the caller plans for.
struct Workload {
  std::vector<Client> clients = {};  ///< One for each of the instance's customers.
  /// For 1, 2, ... trips, as many as a route of several stops can have: how many times its vehicle's capacity
  /// it can carry in all. Uneven gaps between trips may make that less than their number.
  std::vector<double> loads = {1};
  int days = 1;            ///< The instance's limits on trips hold for each.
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

/// The roads between all customers, with the vehicles and the workload. Read-only, and shared by all threads.
///
/// A search may pass through solutions that break a limit on roads, distance, time or trips, at a
/// penalty that outweighs any saving. What the pricer refuses is never allowed.
class Network : public Roads {
 public:
  /// Of the instance, it reads only the sites, the ways between them and the vehicles.
  Network(const Instance& instance, Workload workload, int threads, const Tuning& tuning = {});

  [[nodiscard]] const Tuning& tuning() const { return tuning_; }
  [[nodiscard]] const Client& client(int customer) const { return workload_.clients[customer]; }
  /// A set of customers is known by the XOR of these.
  [[nodiscard]] std::uint64_t key(int customer) const { return keys_[customer]; }
  [[nodiscard]] const std::vector<VehicleType>& vehicles() const { return vehicles_; }
  /// Of a client. Above 0.
  [[nodiscard]] double mean_load() const { return mean_load_; }
  [[nodiscard]] int most_trips() const { return static_cast<int>(workload_.loads.size()); }

  /// The customer itself, then the nearest others.
  [[nodiscard]] std::span<const int> neighbours(int customer) const { return neighbours_[customer]; }

  /// Whether any vehicle type has a limit on trips.
  [[nodiscard]] bool limited_fleet() const { return fleet_.limited(); }
  /// With no trip taken.
  [[nodiscard]] const Fleet& fleet() const { return fleet_; }
  [[nodiscard]] int days() const { return workload_.days; }
  /// For each broken limit.
  [[nodiscard]] double penalty() const { return penalty_; }

  [[nodiscard]] double trip_cost(int vehicle, double distance) const {
    return vehicles_[vehicle].fixed_cost + vehicles_[vehicle].cost_per_distance * distance;
  }
  /// The penalty for a trip that is too long or late. It grows with the excess, to show the way back.
  [[nodiscard]] double length_penalty(int vehicle, const Segment& trip) const {
    const VehicleType& type = vehicles_[vehicle];
    if (within(trip.distance, type.max_distance) && within(trip.duration, type.max_duration) &&
        trip.on_time())
      return 0;
    return penalty_ * std::max({trip.distance / type.max_distance, trip.duration / type.max_duration,
                                trip.on_time() ? 0 : 1 + trip.lateness / (trip.lateness + trip.duration)});
  }
  /// The next price of a trip beyond the fleet, where costs differ by about the `temperature`.
  double update_fleet_penalty(AdaptivePenalty& penalty, bool exceeded, double temperature) const {
    if (penalty.price == 0) penalty.price = tuning_.first_fleet_penalty * temperature;
    return penalty.update(exceeded, temperature, penalty_);
  }

 private:
  void tabulate_neighbours(int threads);

  Tuning tuning_;
  Workload workload_;
  std::vector<std::uint64_t> keys_;
  std::vector<VehicleType> vehicles_;
  std::vector<std::vector<int>> neighbours_;
  Fleet fleet_;
  double mean_load_ = std::numeric_limits<float>::min();
  double penalty_ = 0;
};

}  // namespace milkrun::routing
