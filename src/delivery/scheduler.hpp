#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "delivery/cluster.hpp"

namespace milkrun {

struct PricedSchedule {
  Schedule schedule = 0;
  double cost = 0;  ///< Transport, holding and emergency per cycle.
  int trips = 0;    ///< Per cycle.
};

/// Prices the schedules of one cluster on one vehicle. A schedule's cost is a sum over its deliveries,
/// each of which is priced once, so the cheapest is a shortest cycle and needs no enumeration.
class Scheduler {
 public:
  /// The cluster must stay as it is while this is in use. Reuses its buffers.
  void reset(const Cluster& cluster, int vehicle, double trip_cost);

  /// No feasible schedule has a longer gap.
  [[nodiscard]] int longest_gap() const { return longest_gap_; }
  /// Null if that delivery is infeasible.
  const DeliveryPrice* delivery(Visit visit);
  /// Nothing if the schedule is infeasible.
  std::optional<PricedSchedule> price(Schedule schedule);

  /// Of the feasible schedules that run in the fewest `busy` periods, the cheapest, exactly.
  std::optional<PricedSchedule> cheapest(Schedule busy = 0);

 private:
  struct Slot {
    enum class State : char { unknown, infeasible, priced } state = State::unknown;
    DeliveryPrice price;
  };

  /// The cheapest way to a delivery, given the gap before it.
  struct Label {
    double cost;
    int earlier_gap;  ///< The gap before the previous delivery.
  };

  /// A lower bound on the schedules whose first delivery is in `period`, `behind` periods after their last.
  struct Anchor {
    double bound;
    int period;
    int behind;
  };

  Label& label(int offset, int gap) { return labels_[offset * longest_gap_ + gap - 1]; }
  /// Labels one cycle of deliveries from `start`, whose own gap behind may be any in the given range.
  void label_cycle(int start, int least_behind, int most_behind);
  /// The labelled schedule that returns to `start` after a gap of `behind`, and the gap that it set out with.
  std::pair<Schedule, int> trace_cycle(int start, int behind);

  const Cluster* cluster_ = nullptr;
  int vehicle_ = 0;
  double trip_cost_ = 0;
  Schedule busy_ = 0;
  int periods_ = 0;
  int longest_gap_ = 0;
  std::vector<Slot> slots_;
  std::vector<Label> labels_;
  std::vector<Anchor> anchors_;
};

}  // namespace milkrun
