#include <algorithm>

#include "horizon/moves.hpp"

namespace milkrun::horizon {

bool change_vehicle(Mover& mover, Bias /*bias*/) {
  Timetable& timetable = mover.timetable;
  Random& random = mover.random;
  const Visit visit = mover.random_visit().second;
  const int vehicle = random.below(static_cast<int>(timetable.network().vehicles().size()));
  if (visit.trip == nowhere || vehicle == timetable.trips()[visit.trip].vehicle) return false;
  const auto give = [&](int trip, int type) {
    timetable.set_vehicle(trip, type);
    return std::ranges::all_of(timetable.trips()[trip].path.stops(), [&](int customer) {
      return timetable.problem().sites[customer].admits(type);
    });
  };
  if (timetable.trips_left(visit.day, vehicle) <= 0) {
    const std::span<const int> slots = timetable.slots(visit.day);
    const int other = slots[random.below(slots.size())];
    const Trip& trip = timetable.trips()[other];
    if (trip.path.empty() || trip.vehicle != vehicle || !give(other, timetable.trips()[visit.trip].vehicle))
      return false;
  }
  return give(visit.trip, vehicle);
}

}  // namespace milkrun::horizon
