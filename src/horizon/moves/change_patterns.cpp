#include <algorithm>

#include "horizon/moves.hpp"

namespace milkrun::horizon {

bool change_patterns(Mover& mover, Bias bias) {
  Timetable& timetable = mover.timetable;
  Random& random = mover.random;
  const auto [seed, visit] = mover.random_visit();
  const int count = 1 + random.below(1 + random.below(mover.tuning.most_patterns));
  if (visit.trip == nowhere || random.chance(mover.tuning.nearest_chance)) {
    const std::span<const int> near = timetable.network().neighbours(seed);
    mover.chosen.assign(near.begin(), near.begin() + std::min<std::ptrdiff_t>(count, std::ssize(near)));
  } else {
    mover.choose_strings(seed, visit.day, count);
  }
  for (const int customer : mover.chosen) timetable.remove_visits(customer);
  mover.order_chosen();
  const double draw = random.uniform();
  const double push = random.uniform(0, mover.tuning.strongest_push * mover.way);
  if (draw < mover.tuning.shunning_chance) {
    bias.day = visit.day;
    bias.on_day = 2 * push;
  } else if (draw < mover.tuning.shunning_chance + mover.tuning.favouring_chance) {
    bias.day = random.below(timetable.days());
    bias.new_trip = random.chance(0.5);
    bias.on_day = -push;
  }
  for (const int customer : mover.chosen) {
    mover.inserter.insert_pattern(customer, bias);
    if (bias.on_day < 0) bias.day = nowhere;  // The others follow the first if it pays.
  }
  return true;
}

}  // namespace milkrun::horizon
