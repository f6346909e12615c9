#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace milkrun {

/// The delivery periods of a route: bit t is set if it runs in period t.
using Schedule = std::uint64_t;

/// One delivery of a schedule, with the gaps on either side of it.
struct Visit {
  int period;
  int behind;  ///< m, periods since the last delivery.
  int ahead;   ///< n, periods until the next.
};

/// That of the delivery before.
constexpr int previous_period(Visit visit, int periods) {
  return visit.period - visit.behind + (visit.period < visit.behind ? periods : 0);
}

constexpr Schedule only_period(int period) { return Schedule{1} << period; }
constexpr Schedule every_period(int periods) { return only_period(periods) - 1; }
constexpr bool runs_in(Schedule schedule, int period) { return (schedule & only_period(period)) != 0; }

/// Every delivery `shift` periods later, for a shift from 0 to `periods`.
constexpr Schedule rotated(Schedule schedule, int shift, int periods) {
  return ((schedule << shift) | (schedule >> (periods - shift))) & every_period(periods);
}

/// Calls `body(Visit)` for each delivery of a schedule that is not empty, in order.
template <class Body>
constexpr void for_each_visit(Schedule schedule, int periods, Body&& body) {
  const int first = std::countr_zero(schedule);
  int previous = 63 - std::countl_zero(schedule) - periods;
  while (schedule != 0) {
    const int period = std::countr_zero(schedule);
    schedule &= schedule - 1;
    const int next = schedule != 0 ? std::countr_zero(schedule) : first + periods;
    body(Visit{period, period - previous, next - period});
    previous = period;
  }
}

/// How many schedules have no gap longer than `longest_gap`.
inline double count_schedules(int periods, int longest_gap) {
  std::vector<double> ways(periods + 1);  // To split so many periods into gaps.
  ways[0] = 1;
  for (int span = 1; span <= periods; ++span) {
    for (int gap = 1; gap <= span && gap <= longest_gap; ++gap) ways[span] += ways[span - gap];
  }
  double count = 0;  // The gap that covers the first period can lie in as many places as it is long.
  for (int gap = 1; gap <= longest_gap; ++gap) count += gap * ways[periods - gap];
  return count;
}

inline Schedule to_schedule(std::span<const int> periods) {
  Schedule schedule = 0;
  for (const int period : periods) schedule |= only_period(period);
  return schedule;
}

inline std::vector<int> to_periods(Schedule schedule) {
  std::vector<int> periods;
  for (; schedule != 0; schedule &= schedule - 1) periods.push_back(std::countr_zero(schedule));
  return periods;
}

}  // namespace milkrun
