#pragma once

#include <optional>
#include <span>
#include <vector>

#include "delivery/quick_scheduler.hpp"
#include "routing/solution.hpp"

namespace milkrun {

/// Prices the schedules of a route for the search: by a QuickScheduler where that applies, and otherwise by a
/// Scheduler.
class RouteScheduler {
 public:
  /// `windows` may be null.
  RouteScheduler(const StockTable& table, const routing::Network& network, Precision precision,
                 const WindowTable* windows);

  /// For `stops`, which must stay as they are, and `extra` unless that is `nowhere`.
  void reset(std::span<const int> stops, int extra, int vehicle, double distance);

  [[nodiscard]] const StockTable& table() const { return cluster_.table(); }
  [[nodiscard]] double trip_cost() const { return trip_cost_; }
  /// These are as those of a Scheduler.
  [[nodiscard]] int longest_gap() const {
    return quickly_ ? quick_->longest_gap() : scheduler_.longest_gap();
  }
  std::optional<PricedSchedule> cheapest(Schedule busy = 0) {
    return quickly_ ? quick_->cheapest(busy) : scheduler_.cheapest(busy);
  }
  std::optional<PricedSchedule> price(Schedule schedule) {
    return quickly_ ? quick_->price(schedule) : scheduler_.price(schedule);
  }
  /// Of the schedule that was just priced, as in a RouteService.
  [[nodiscard]] double room(Schedule schedule) const { return quickly_ ? quick_->room(schedule) : no_limit; }
  /// Appends every feasible schedule.
  void list(std::vector<PricedSchedule>& found);

  /// Of one that was just priced.
  routing::Duty duty_of(const PricedSchedule& priced);

 private:
  const routing::Network* network_;
  std::unique_ptr<QuickScheduler> quick_;
  Cluster cluster_;
  Scheduler scheduler_;
  bool quickly_ = false;
  int vehicle_ = 0;
  double trip_cost_ = 0;
};

}  // namespace milkrun
