#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "delivery/schedule_list.hpp"
#include "delivery/scheduler.hpp"

// Compiles a function for AVX2 too, which is used where the processor has it. It has no fused operations, so
// the results are the same.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define MILKRUN_WIDE_VECTORS [[gnu::target_clones("avx2", "default")]]
#else
#define MILKRUN_WIDE_VECTORS
#endif

namespace milkrun {

/// A stock table laid out for the search's innermost loop. Read-only, and shared by all threads.
class WindowTable {
 public:
  /// Windows are summed in blocks of this many: all lengths up to it if demand is steady, and otherwise as
  /// many starts of one length.
  static constexpr int lanes = 8;
  using Lanes = std::array<double, lanes>;
  /// A window that does not fit the tank has an infinite level.
  enum Field { level, mean, variance, holding, exposure, third, tail, doubt, field_count };

  /// The cycle must have at most `ScheduleList::most_periods`.
  explicit WindowTable(const StockTable& table);

  [[nodiscard]] const StockTable& table() const { return *table_; }
  [[nodiscard]] const ScheduleList& schedules() const { return schedules_; }
  /// The first so many are in use. `variance` leaves out the square of `exposure`.
  [[nodiscard]] int fields() const { return fields_; }
  [[nodiscard]] int window(int start, int length) const {
    return (length - 1) * length_stride_ + start * start_stride_;
  }
  /// One for each field.
  [[nodiscard]] const Lanes* block(int customer, int index) const {
    return &values_[(static_cast<std::size_t>(customer) * blocks_ + index) * fields_];
  }
  /// With a delivery in every period.
  [[nodiscard]] double least_holding(int customer) const { return least_holding_[customer]; }

 private:
  const StockTable* table_;
  ScheduleList schedules_;
  int fields_;
  int length_stride_;
  int start_stride_;
  int blocks_;
  std::vector<Lanes> values_;
  std::vector<double> least_holding_;
};

/// Gives what a Scheduler gives for a quick Cluster, some ten times as fast. The fewest
/// trips that can carry the load are nearly always the best number, so it scans the few schedules with so
/// many.
class QuickScheduler {
 public:
  explicit QuickScheduler(const WindowTable& windows) : windows_(&windows) {}

  /// `customers` must stay as they are while this is in use. `extra` is one more, unless it is negative. Each
  /// delivery is one trip.
  void reset(std::span<const int> customers, int extra, int vehicle, double trip_cost);

  [[nodiscard]] int longest_gap() const { return longest_gap_; }
  [[nodiscard]] std::optional<PricedSchedule> cheapest(Schedule busy = 0) const;
  [[nodiscard]] std::optional<PricedSchedule> price(Schedule schedule) const;
  /// The most demand per cycle that could join a feasible schedule. That is a guess on the high side: it
  /// takes the newcomers to need no margin, and little at the busiest time if demand varies by period.
  [[nodiscard]] double room(Schedule schedule) const;
  /// Appends every feasible schedule, in no order.
  void list(std::vector<PricedSchedule>& found) const;

 private:
  static constexpr int most_windows = ScheduleList::most_periods * 2 * WindowTable::lanes;
  using ByWindow = std::array<double, most_windows>;

  MILKRUN_WIDE_VECTORS void sum_block(int index);
  /// Prepares the windows that may fit on a vehicle, and returns the length of the longest.
  int prepare_windows(int tank_gap);
  [[nodiscard]] int window_behind(Visit visit) const {
    return windows_->window(previous_period(visit, windows_->table().periods()), visit.behind);
  }
  [[nodiscard]] bool fit(std::span<const Visit> visits) const;
  [[nodiscard]] double holding(std::span<const Visit> visits) const;
  [[nodiscard]] double emergency(std::span<const Visit> visits) const;
  /// Calls `body` with each schedule that an entry stands for and that runs in open periods only, until it
  /// returns false.
  template <class Body>
  void for_each_open(Schedule entry, Body body) const;

  const WindowTable* windows_;
  std::span<const int> customers_;
  int extra_ = -1;
  int longest_gap_ = 0;
  double trip_cost_ = 0;
  Schedule open_ = 0;

  bool normal_ = true;
  double least_holding_ = 0;

  double capacity_ = 0;
  // The two parts of the vehicle test, and what the costs need.
  ByWindow ahead_{}, behind_{}, level_{}, mean_{}, sd_{}, third_{}, holding_{};
};

}  // namespace milkrun
