#pragma once

#include <vector>

#include "horizon/timetable.hpp"

namespace milkrun::horizon {

/// Gives a timetable's visits their cheapest quantities.
///
/// That is a minimum-cost flow, from the plant's days through the trips into the tanks. It is mended after a
/// change by cancelling negative cycles. The nodes' potentials are kept from one change to the next, so only
/// the neighbourhood of a change is searched, which a library's solver would not allow.
class QuantityFlow {
 public:
  /// No unit has a price above `dearest`.
  QuantityFlow(Timetable& timetable, double dearest)
      : timetable_(&timetable), tolerance_(relative_tolerance * dearest) {}

  [[nodiscard]] double overload_price() const { return overload_price_; }
  /// What one more unit of room on a trip would save, as of the last commit.
  [[nodiscard]] double room_price(int trip) const;

  /// After the timetable's uncommitted changes.
  void mend();
  /// From nothing, with each unit beyond a vehicle's capacity at that price.
  void solve(double overload_price);
  /// With the timetable's own.
  void commit() { committed_ = potentials_; }
  void roll_back() { potentials_ = committed_; }

 private:
  static constexpr double relative_tolerance = 1e-12;  // Well above the rounding of a potential.

  /// A customer's arc gives it more on the trip that it leaves, and less on the one that it enters.
  struct Arc {
    int from = nowhere;
    int customer = nowhere;
    double room = 0;
  };

  // The nodes are the plant on each day, the end of the last day, and then the trips.
  [[nodiscard]] int end_node() const { return timetable_->days(); }
  [[nodiscard]] int node_of(int trip) const { return end_node() + 1 + trip; }
  [[nodiscard]] int trip_of(int node) const { return node - end_node() - 1; }

  void make_nodes();
  void enqueue(int node);
  void enqueue_trips_of(int customer);
  void run();
  /// These return false as soon as they have cancelled a cycle.
  bool scan_plant(int day);
  bool scan_trip(int slot);
  bool relax(int from, int to, Margin margin, int customer = nowhere) {
    if (potentials_[from] + margin.price >= potentials_[to] - tolerance_ || margin.room <= least_quantity)
      return true;
    return lower(to, margin.price, {from, customer, margin.room});
  }
  bool lower(int node, double price, const Arc& arc);
  void cancel(int node);

  Timetable* timetable_;
  double tolerance_;
  double overload_price_ = 0;
  std::vector<double> potentials_;
  std::vector<double> committed_;
  std::vector<Arc> parents_;
  std::vector<int> reached_;  ///< The nodes that have a parent.
  std::vector<int> queue_;
  std::vector<char> queued_;
};

}  // namespace milkrun::horizon
