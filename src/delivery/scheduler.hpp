#pragma once

#include <optional>
#include <span>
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

  /// The cheapest feasible schedule, exactly. `trip_surcharge`, if given, adds to the cost of a trip
  /// in each period, and is part of the returned cost.
  std::optional<PricedSchedule> cheapest(std::span<const double> trip_surcharge = {});

 private:
  struct Slot {
    enum class State : char { unknown, infeasible, priced } state = State::unknown;
    DeliveryPrice price;
  };

  const Cluster* cluster_ = nullptr;
  int vehicle_ = 0;
  double trip_cost_ = 0;
  int periods_ = 0;
  int longest_gap_ = 0;
  std::vector<Slot> slots_;
};

}  // namespace milkrun
