#include "horizon/moves.hpp"

namespace milkrun::horizon {

bool change_trip(Mover& mover, Bias bias) {
  Timetable& timetable = mover.timetable;
  Random& random = mover.random;
  const Visit visit = mover.random_visit().second;
  if (visit.trip == nowhere) return false;
  mover.chosen = timetable.trips()[visit.trip].path.stops();
  const int vehicle = timetable.trips()[visit.trip].vehicle;
  const int day =
      visit.day + random.below(2 * mover.tuning.most_days_moved + 1) - mover.tuning.most_days_moved;
  const bool copies =
      day != visit.day && day >= 0 && day < timetable.days() && timetable.trips_left(day, vehicle) > 0;
  const int copy = copies ? timetable.open_trip(day, vehicle) : nowhere;
  const bool stays = copies && random.chance(mover.tuning.copying_chance);
  for (const int customer : mover.chosen) {
    if (!stays) timetable.remove_visit(customer, timetable.visit_on_trip(customer, visit.trip));
    if (!copies || !timetable.problem().sites[customer].days[day].open) continue;
    if (const int known = timetable.visit_on_day(customer, day); known != nowhere)
      timetable.remove_visit(customer, known);
    timetable.add_visit(customer, copy, timetable.trips()[copy].path.size(), 0);
  }
  if (!copies && random.chance(0.5)) {
    bias.day = visit.day;
    bias.on_day = random.uniform(0, 2 * mover.tuning.strongest_push * mover.way);
  }
  mover.order_chosen();
  for (const int customer : mover.chosen) mover.inserter.insert_pattern(customer, bias);
  return true;
}

}  // namespace milkrun::horizon
