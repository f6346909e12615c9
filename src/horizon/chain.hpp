#pragma once

#include "horizon/moves.hpp"
#include "support/deadline.hpp"

namespace milkrun::horizon {

/// Trips that keep every limit of the vehicles, and their cost with that of all stock.
struct Planned {
  Itinerary itinerary = {};
  double cost = no_limit;
};

/// One annealing chain over a timetable. It may overload trips at a price that follows how often it does.
class Chain {
 public:
  /// Mends the start until it keeps every limit. The problem and the tuning must outlive it.
  Chain(const Problem& problem, const Itinerary& start, const Tuning& tuning, Random random);
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;
  ~Chain() = default;

  /// From a `heat`, in the units of the tuning's temperatures, until it is cold or the deadline comes.
  void anneal(double heat, std::int64_t steps, const Deadline& deadline);
  [[nodiscard]] const Planned& best() const { return best_; }
  [[nodiscard]] std::int64_t steps_taken() const { return steps_; }

  // For the annealer.
  [[nodiscard]] double cost() const { return totals_.cost + flow_.overload_price() * totals_.overload; }
  [[nodiscard]] Random& random() { return random_; }
  void try_change(double limit);

 private:
  /// Ends all overloads, and lets each customer choose its pattern once more.
  void settle();
  void set_overload_price(double price);
  /// Keeps the uncommitted change if its best quantities make it cost no more than the limit.
  void judge(double limit);
  void accept();
  void reject();

  const Tuning& tuning_;
  Random random_;
  double way_;
  double usual_price_;   ///< Of an overload,
  double strict_price_;  ///< and one at which none pays.
  Timetable timetable_;
  QuantityFlow flow_;
  Mover mover_;
  Timetable::Totals totals_;
  Planned best_;
  std::int64_t steps_ = 0;
};

}  // namespace milkrun::horizon
