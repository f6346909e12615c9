#pragma once

#include <vector>

#include "horizon/pattern_inserter.hpp"

namespace milkrun::horizon {

/// The random changes of a timetable. Each leaves it uncommitted.
class Moves {
 public:
  /// `way` is the cost of the way to a near neighbour.
  Moves(Timetable& timetable, const QuantityFlow& flow, const Tuning& tuning, Random& random, double way)
      : timetable_(timetable),
        tuning_(tuning),
        random_(random),
        inserter_(timetable, flow, tuning, random),
        way_(way) {}

  /// One of them, by the odds. False if it came to nothing.
  bool any(double overload_price);
  /// Takes one customer out, and puts it back as cheaply as the others allow.
  void reinsert(int customer, double overload_price);

 private:
  using Bias = PatternInserter::Bias;

  bool change_patterns(Bias bias);
  bool change_day(const Bias& bias);
  bool exchange();
  bool exchange_tails(int one, int cut, int other, int other_cut, bool reversed);
  bool change_trip(Bias bias);
  bool change_vehicle();
  bool change_visits();

  /// Of a random customer. Its trip is `nowhere` if that has none.
  std::pair<int, Visit> random_visit();
  /// Chooses strings of neighbouring stops around the seed, on the trips of a day.
  void choose_strings(int seed, int day, int count);
  void order_chosen();

  Timetable& timetable_;
  const Tuning& tuning_;
  Random& random_;
  PatternInserter inserter_;
  double way_;
  std::vector<int> chosen_;
  std::vector<int> ruined_;
  std::vector<LedgerStop> removed_;
  std::array<std::vector<int>, 2> tours_;
};

}  // namespace milkrun::horizon
