#include <algorithm>

#include "horizon/moves.hpp"

namespace milkrun::horizon {

bool change_visits(Mover& mover, Bias /*bias*/) {
  Timetable& timetable = mover.timetable;
  Random& random = mover.random;
  const auto [seed, visit] = mover.random_visit();
  const bool drops = visit.trip != nowhere && random.chance(0.5);
  if (drops) timetable.remove_visit(seed, timetable.visit_on_trip(seed, visit.trip));
  const int day = random.below(timetable.days());
  const std::span<const int> slots = timetable.slots(day);
  int trip = slots.empty() || random.chance(0.5) ? nowhere : slots[random.below(slots.size())];
  if (trip == nowhere || timetable.trips()[trip].path.empty()) {
    const int vehicle = random.below(static_cast<int>(timetable.network().vehicles().size()));
    if (timetable.trips_left(day, vehicle) <= 0) return drops;
    trip = timetable.open_trip(day, vehicle);
  }
  constexpr std::size_t most_added = 3;
  const std::span<const int> near = timetable.network().neighbours(seed);
  for (const int customer : near.first(1 + random.below(std::min(most_added, near.size())))) {
    const Site& site = timetable.problem().sites[customer];
    if (!site.days[day].open || !site.admits(timetable.trips()[trip].vehicle) ||
        timetable.visit_on_trip(customer, trip) != nowhere)
      continue;
    if (const int known = timetable.visit_on_day(customer, day);
        known != nowhere && (!site.several_loads || random.chance(0.5)))
      timetable.remove_visit(customer, known);
    timetable.add_visit(customer, trip, random.below(timetable.trips()[trip].path.size() + 1), 0);
  }
  return true;
}

}  // namespace milkrun::horizon
