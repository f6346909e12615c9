#pragma once

#include <span>
#include <vector>

#include "horizon/timetable.hpp"

namespace milkrun::horizon {

/// A customer's arc gives it more on the trip that it leaves, and less on the one that it enters.
struct Arc {
  int from = nowhere;
  int to = nowhere;
  Margin margin = {};
  int customer = nowhere;
};

/// The nodes of a timetable's flow, and the arcs between them by which a customer's quantities can shift.
/// Those lead to its nearest visits that have anything to give up, and the others are reached through them.
class FlowGraph {
 public:
  explicit FlowGraph(const Timetable& timetable);

  // The nodes are the plant on each day, the end of the last day, and then the trips.
  [[nodiscard]] int end_node() const { return end_node_; }
  [[nodiscard]] int node_of(int trip) const { return end_node_ + 1 + trip; }
  [[nodiscard]] int trip_of(int node) const { return node - end_node_ - 1; }

  [[nodiscard]] Arc to_later(int customer, int visit) const;
  /// From the end if `visit` is one past the last. It has no room if no earlier visit brings anything.
  [[nodiscard]] Arc to_earlier(int customer, int visit) const;

  // Searches read the arcs far more often than they change, so they are kept in lists.
  std::span<const Arc> from_trip(int trip);
  std::span<const Arc> from_end();
  /// After the customer's quantities have changed.
  void forget(int customer);
  /// Of all that the timetable has not committed: after those changes, and before they are rolled back.
  void forget_changes();

 private:
  const Timetable* timetable_;
  int end_node_;
  std::vector<std::vector<Arc>> from_trips_;  ///< Empty where unknown.
  std::vector<Arc> from_end_;                 ///< By customer.
  std::vector<int> forgotten_;                ///< The customers whose arc there has no `from`.
};

}  // namespace milkrun::horizon
