#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "delivery/segment.hpp"
#include "milkrun/instance.hpp"
#include "model/site_index.hpp"

namespace milkrun {

/// A trip from the producer along some customers and back.
struct Tour {
  std::vector<int> stops = {};
  double distance = 0;  ///< `no_road` if a leg has none, as is the duration.
  double duration = 0;  ///< Minutes, driving, waiting and at the stops.
  bool on_time = true;  ///< Whether it meets every time window.
};

/// Tours of up to this many stops are solved exactly.
inline constexpr int exact_tour_stops = 12;

/// What a leg without a road counts as: `no_road`, or only its stop, so that a plan which has one can be
/// priced.
enum class MissingRoad { endless, left_out };

/// The way from one site to another, with the stop that ends it.
Segment leg_between(const Instance& instance, SiteIndex from, SiteIndex to,
                    MissingRoad missing = MissingRoad::endless);
/// Leaving the plant, which takes no time but may have a window.
inline Segment departure(const Instance& instance) {
  return leg_between(instance, SiteIndex::plant(), SiteIndex::plant());
}

/// Calls `body(from, to)` for each leg from the plant along the stops and back.
template <class Body>
void for_each_leg(std::span<const int> stops, Body body) {
  SiteIndex here = SiteIndex::plant();
  for (const int stop : stops)
    body(std::exchange(here, SiteIndex::of_customer(stop)), SiteIndex::of_customer(stop));
  body(here, SiteIndex::plant());
}

/// Measures the stops in the order given.
Tour measure_tour(const Instance& instance, std::span<const int> stops,
                  MissingRoad missing = MissingRoad::endless);

/// The shortest order: exact up to `exact_tour_stops`, and beyond that a local search that starts from
/// the order given. Assumes neither symmetry nor the triangle inequality.
Tour shortest_tour(const Instance& instance, std::span<const int> customers);

/// Whether every leg has a road, and the time windows and the vehicle's limits on distance and duration hold.
bool can_drive(const Vehicle& vehicle, const Tour& tour);

/// The shortest order that the vehicle can drive, if any, given the shortest of all. A longer one may be
/// in time where the shortest is not. Exact up to `exact_tour_stops`.
std::optional<Tour> shortest_drivable_tour(const Instance& instance, const Vehicle& vehicle,
                                           const Tour& shortest);

inline double trip_cost(const Vehicle& vehicle, double distance) {
  return vehicle.fixed_cost + vehicle.cost_per_distance * distance;
}

}  // namespace milkrun
