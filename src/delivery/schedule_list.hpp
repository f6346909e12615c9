#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "delivery/schedule.hpp"

namespace milkrun {

/// Every schedule of a short cycle, by its number of deliveries and then by its longest gap.
class ScheduleList {
 public:
  /// Beyond this many periods there are too many to list.
  static constexpr int most_periods = 14;

  struct Entry {
    Schedule schedule;
    int longest_gap;
    std::uint32_t first_visit;
  };

  /// With `up_to_rotation`, it has one schedule of each set that are rotations of each other.
  ScheduleList(int periods, bool up_to_rotation);

  [[nodiscard]] std::span<const Entry> with_deliveries(int count) const { return entries_[count]; }
  /// Of an entry with that many deliveries. The one before the longest gap, which is likeliest to overflow,
  /// is first.
  [[nodiscard]] std::span<const Visit> visits(const Entry& entry, int count) const {
    return std::span(visits_).subspan(entry.first_visit, count);
  }

 private:
  std::vector<std::vector<Entry>> entries_;
  std::vector<Visit> visits_;
};

}  // namespace milkrun
