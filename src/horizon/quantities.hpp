#pragma once

#include <utility>
#include <vector>

#include "horizon/flow_graph.hpp"

namespace milkrun::horizon {

/// Gives a timetable's visits their cheapest quantities.
///
/// That is a minimum-cost flow, from the plant's days through the trips into the tanks. The nodes' potentials
/// are kept from one change to the next. What has changed first takes the quantities that are best at those
/// prices, which leaves a few nodes out of balance, and successive shortest paths then even them out. The
/// potentials give a rising lower bound meanwhile, so a change that cannot pay is given up early. A library's
/// solver would allow neither.
class QuantityFlow {
 public:
  /// Solves it, and leaves that uncommitted. No unit has a price above `dearest`, which an overload starts
  /// at.
  QuantityFlow(Timetable& timetable, double dearest);

  /// Of each unit beyond a vehicle's capacity.
  [[nodiscard]] double overload_price() const { return overload_price_; }
  /// What one more unit of room on a trip would save, as of the last commit.
  [[nodiscard]] double room_price(int trip) const;

  /// After the timetable's uncommitted changes. Returns false once the cost, with that of the overloads, is
  /// sure to exceed the limit. Both must then be rolled back.
  bool mend(double limit = no_limit);
  /// Mends the flow too.
  void set_overload_price(double price);
  /// With the timetable's own.
  void commit();
  /// Before the timetable's own.
  void roll_back();

 private:
  static constexpr double relative_tolerance = 1e-12;  // Well above the rounding of a potential.

  [[nodiscard]] double reduced_price(const Arc& arc) const {
    return arc.margin.price + potentials_[arc.from] - potentials_[arc.to];
  }
  /// What the plant gives a trip beyond its vehicle's capacity, or less than nothing.
  [[nodiscard]] double beyond_capacity(int trip) const {
    return excess_[graph_.node_of(trip)] - timetable_->room(timetable_->trips()[trip]);
  }

  void take_best_quantities(int customer);
  /// Returns the lower bound.
  double set_excesses();
  /// The nearest node that lacks anything, or `nowhere` if none is within `farthest`.
  int nearest_deficit(double farthest);
  void scan_plant(int day);
  void scan_trip(int slot);
  void relax(int from, std::span<const Arc> arcs);
  void relax(const Arc& arc) { relax(arc.from, {&arc, 1}); }
  void reach(const Arc& arc, double distance);
  void augment(int deficit);
  void push(const Arc& arc, double quantity);

  Timetable* timetable_;
  FlowGraph graph_;
  double tolerance_;
  double overload_price_;
  std::vector<double> potentials_;
  std::vector<double> committed_;
  std::vector<double> sent_;  ///< By the plant, up to and including each day.
  std::vector<double> committed_sent_;
  std::vector<double> excess_;   ///< By node: what enters, less what leaves.
  std::vector<int> unbalanced_;  ///< The nodes that may have any.

  // Dijkstra's search.
  std::vector<double> distances_;
  std::vector<Arc> parents_;
  std::vector<int> reached_;
  std::vector<std::pair<double, int>> heap_;
  int deficit_ = nowhere;
  double nearest_ = 0;  ///< Its distance, or the farthest.
};

}  // namespace milkrun::horizon
