#include "horizon/mover.hpp"

#include <algorithm>

#include "routing/path_changes.hpp"

namespace milkrun::horizon {
namespace {

bool holds(const std::vector<int>& items, int item) { return std::ranges::find(items, item) != items.end(); }

}  // namespace

std::pair<int, Visit> Mover::random_visit() {
  const int customer = random.below(timetable.patterns().size());
  const std::vector<Visit>& visits = timetable.patterns()[customer].visits;
  return {customer, visits.empty() ? Visit{nowhere} : visits[random.below(visits.size())]};
}

void Mover::choose_strings(int seed, int day, int count) {
  chosen.clear();
  ruined.clear();
  for (const int customer : timetable.network().neighbours(seed)) {
    const int visit = timetable.visit_on_day(customer, day);
    if (visit == nowhere || holds(chosen, customer)) continue;
    const int slot = timetable.patterns()[customer].visits[visit].trip;
    if (holds(ruined, slot) && random.chance(tuning.one_string_chance)) continue;
    ruined.push_back(slot);
    const Path& path = timetable.trips()[slot].path;
    const int length =
        1 +
        random.below(std::min({tuning.longest_string, path.size(), count - static_cast<int>(chosen.size())}));
    for (const int stop :
         std::span(path.stops()).subspan(routing::draw_string(path, customer, length, random), length)) {
      if (!holds(chosen, stop)) chosen.push_back(stop);
    }
    if (std::ssize(chosen) >= count) return;
  }
}

void Mover::order_chosen() {
  if (random.chance(tuning.shuffling_chance)) return random.shuffle(chosen);
  const double* from_plant = timetable.network().distances_from(timetable.network().depot());
  std::ranges::sort(chosen, {}, [&](int customer) { return std::pair(-from_plant[customer], customer); });
}

}  // namespace milkrun::horizon
