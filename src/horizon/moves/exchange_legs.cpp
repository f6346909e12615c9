#include <algorithm>

#include "horizon/moves.hpp"
#include "routing/path_changes.hpp"

namespace milkrun::horizon {

bool exchange_legs(Mover& mover, Bias /*bias*/) {
  Timetable& timetable = mover.timetable;
  Random& random = mover.random;
  const auto [seed, visit] = mover.random_visit();
  const std::span<const int> near = timetable.network().neighbours(seed);
  const int partner = near[random.below(std::min<int>(mover.tuning.exchange_neighbours, std::ssize(near)))];
  const int index = visit.trip == nowhere ? nowhere : timetable.visit_on_day(partner, visit.day);
  if (index == nowhere) return false;
  const int one = visit.trip;
  const int other = timetable.patterns()[partner].visits[index].trip;
  const routing::Exchange exchange(timetable.trips()[one].path, seed, timetable.trips()[other].path, partner,
                                   random);
  if (exchange.changes_nothing()) return false;
  exchange.write(mover.tours);
  const auto hand_over = [&](std::span<const int> tail, int from, int to) {
    return std::ranges::all_of(tail, [&](int customer) {
      const Site& site = timetable.problem().sites[customer];
      if (!site.admits(timetable.trips()[to].vehicle) || timetable.visit_on_trip(customer, to) != nowhere)
        return false;
      timetable.move_visit(customer, from, to);
      return true;
    });
  };
  if (one != other) {
    if (!hand_over(std::span(mover.tours[0]).subspan(exchange.kept(0)), other, one) ||
        !hand_over(std::span(mover.tours[1]).subspan(exchange.kept(1)), one, other))
      return false;
    timetable.set_stops(other, mover.tours[1]);
  }
  timetable.set_stops(one, mover.tours[0]);
  return true;
}

}  // namespace milkrun::horizon
