#pragma once

#include <cstddef>

namespace milkrun::horizon {

/// Every value that steers the search over several days. None changes what is feasible or what a plan costs.
struct Tuning {
  // Temperatures, over the cost of the way to a near neighbour.
  /// Which neighbour that is, and the share of a trip's fixed cost that is added to the way.
  std::size_t typical_neighbour = 5;
  double fixed_cost_share = 0.1;
  /// Hot enough for a trip to come or go, for visits to change days, and for next to nothing to pass.
  double hot = 1;
  double warm = 0.15;
  double cold = 0.02;
  /// Steps between two readings of the clock, and two changes of the overload's price.
  int batch = 32;

  // A long search anneals several starts, and then goes on with the better half again and again.
  /// A start gets this many steps for each customer and day at least, as fewer say little of its promise.
  double steps_per_start = 15;
  int most_starts = 64;
  /// Each round begins at this share of the temperature of the one before.
  double round_cooling = 0.75;

  // The price of a unit beyond a vehicle's capacity.
  /// At first, in ways to a neighbour for a day's use of one site.
  double first_overload_price = 3;
  /// Its factors for a batch that begins overloaded, and for one that does not.
  double overload_rise = 1.06;
  double overload_fall = 0.97;
  /// In a run of fewer batches it rises faster, by a power of up to the second number, or it would never get
  /// high.
  double pacing_batches = 400;
  double quickest_pace = 5;
  /// That an insertion counts on other stops to give way. It then pays a random share of that price, down to
  /// the second number.
  double hopeful_chance = 0.5;
  double most_hopeful = 0.02;

  // Moves.
  /// A change of patterns takes up to this many customers. Each has several visits, so fewer than in a day's
  /// ruin.
  int most_patterns = 8;
  int most_visits = 15;
  int longest_string = 10;
  /// That the customers are the nearest to one of them, and not strings of one day's trips.
  double nearest_chance = 0.3;
  /// That their insertion shuns one day, and that it favours one. Greed alone would put them back.
  double shunning_chance = 0.25;
  double favouring_chance = 0.25;
  /// An exchange joins a stop to one of this many nearest.
  int exchange_neighbours = 20;
  /// That the insertion is in random order, and not farthest first.
  double shuffling_chance = 0.7;
  /// That a trip which has lost a string loses no second. A long one passes a place more than once.
  double one_string_chance = 0.8;
  /// A whole trip moves by up to this many days, or with this chance is copied there.
  int most_days_moved = 2;
  double copying_chance = 0.3;
  /// In ways to a neighbour: the most that favours a day. Twice as much may shun one.
  double strongest_push = 4;
  /// That a trip is overlooked in an insertion.
  double blink = 0.02;

  // The dynamic program.
  /// Places of one day, and ways to reach the end of one. More are seldom undominated.
  std::size_t most_places = 3;
  std::size_t most_labels = 14;
};

}  // namespace milkrun::horizon
