#include <algorithm>

#include "horizon/moves.hpp"

namespace milkrun::horizon {

bool change_day(Mover& mover, Bias bias) {
  Timetable& timetable = mover.timetable;
  Random& random = mover.random;
  const auto [seed, visit] = mover.random_visit();
  if (visit.trip == nowhere) return false;
  mover.choose_strings(seed, visit.day, 1 + random.below(mover.tuning.most_visits));
  mover.order_chosen();
  mover.removed.clear();
  for (const int customer : mover.chosen) {
    const int index = timetable.visit_on_day(customer, visit.day);
    mover.removed.push_back({customer, timetable.patterns()[customer].visits[index].quantity});
    timetable.remove_visit(customer, index);
  }
  return std::ranges::all_of(mover.removed, [&, day = visit.day](const LedgerStop& stop) {
    return mover.inserter.insert_visit(stop.customer, day, stop.quantity, bias);
  });
}

}  // namespace milkrun::horizon
