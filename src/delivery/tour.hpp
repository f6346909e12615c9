#pragma once

#include <optional>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// A trip from the producer along some customers and back.
struct Tour {
  std::vector<int> stops = {};
  double distance = 0;  ///< `no_road` if a leg has none, as is the duration.
  double duration = 0;  ///< Minutes, driving and at the stops.
};

/// Tours of up to this many stops are solved exactly.
inline constexpr int exact_tour_stops = 12;

/// The way from one site to another, with the stop that ends it; or a sum of such ways.
struct Leg {
  double distance = 0;
  double duration = 0;  ///< Minutes.
};

/// What a leg without a road counts as: `no_road`, or only its stop, so that a plan which has one can be
/// priced.
enum class MissingRoad { endless, left_out };

/// The producer is site 0, and customer i is site i + 1.
Leg leg_between(const Instance& instance, int from, int to, MissingRoad missing = MissingRoad::endless);

/// Adds up `leg(from, to)` from the `depot` along the stops and back.
template <class LegOf>
Leg sum_of_legs(int depot, std::span<const int> stops, LegOf leg) {
  Leg sum;
  int here = depot;
  const auto drive_to = [&](int next) {
    const Leg driven = leg(here, next);
    sum = {sum.distance + driven.distance, sum.duration + driven.duration};
    here = next;
  };
  for (const int stop : stops) drive_to(stop);
  drive_to(depot);
  return sum;
}

/// Measures the stops in the order given.
Tour measure_tour(const Instance& instance, std::span<const int> stops,
                  MissingRoad missing = MissingRoad::endless);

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

}  // namespace milkrun
