#pragma once

#include <array>
#include <vector>

#include "horizon/pattern_inserter.hpp"

namespace milkrun::horizon {

/// What the moves work on, and the steps that several of them share.
struct Mover {
  Mover(Timetable& changed, const QuantityFlow& flow, const Tuning& values, Random& draws, double near_way)
      : timetable(changed),
        tuning(values),
        random(draws),
        inserter(changed, flow, values, draws),
        way(near_way) {}

  /// A random customer, and one of its visits. That one's trip is `nowhere` if it has none.
  std::pair<int, Visit> random_visit();
  /// Chooses strings of neighbouring stops around the seed, on the trips of a day.
  void choose_strings(int seed, int day, int count);
  void order_chosen();

  Timetable& timetable;
  const Tuning& tuning;
  Random& random;
  PatternInserter inserter;
  double way;  ///< What the way to a near neighbour costs.
  std::vector<int> chosen;
  // Buffers, kept from move to move.
  std::vector<int> ruined;
  std::vector<LedgerStop> removed;
  std::array<std::vector<int>, 2> tours;
};

}  // namespace milkrun::horizon
