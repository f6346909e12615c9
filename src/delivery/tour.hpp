#pragma once

#include <optional>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// A trip from the producer along some customers and back.
struct Tour {
  std::vector<int> stops = {};
  double distance = 0;  ///< `no_road` if a leg has none.
  double duration = 0;  ///< Minutes, driving and at the stops.
};

/// Tours of up to this many stops are solved exactly.
inline constexpr int exact_tour_stops = 12;

/// Measures the stops in the order given.
Tour measure_tour(const Instance& instance, std::span<const int> stops);

/// The shortest order: exact up to `exact_tour_stops`, and beyond that a local search that starts from
/// the order given. Assumes neither symmetry nor the triangle inequality.
Tour shortest_tour(const Instance& instance, std::span<const int> customers);

/// Whether every leg has a road and the vehicle's limits on distance and duration hold.
bool can_drive(const Vehicle& vehicle, const Tour& tour);

/// The shortest order that the vehicle can drive, if any, given the shortest of all. A longer one may be
/// quick enough where the shortest is not. Exact up to `exact_tour_stops`.
std::optional<Tour> shortest_drivable_tour(const Instance& instance, const Vehicle& vehicle,
                                           const Tour& shortest);

inline double trip_cost(const Vehicle& vehicle, double distance) {
  return vehicle.fixed_cost + vehicle.cost_per_distance * distance;
}

/// Minutes for the leg between two sites and the stop that ends it, or `no_road`.
double leg_minutes(const Instance& instance, int from, int to);

}  // namespace milkrun
