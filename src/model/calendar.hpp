#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "milkrun/instance.hpp"

namespace milkrun {

/// "Monday" and so on.
std::string_view weekday_name(Weekday day);
Weekday weekday_of(std::chrono::sys_days day);
inline int year_of(std::chrono::sys_days day) {
  return static_cast<int>(std::chrono::year_month_day(day).year());
}
/// How many anniversaries of the first day have come by the second.
int years_between(std::chrono::sys_days first, std::chrono::sys_days day);
/// As 2026-03-09.
std::string iso_date(std::chrono::sys_days day);
/// "2026-03-09 to 2026-03-11", or the one date.
std::string iso_dates(std::chrono::sys_days first, std::chrono::sys_days last);

/// Whether each period always falls on the same weekday: the cycle is a whole number of weeks.
bool follows_weekdays(const InstanceData& data);
/// The weekday of a period, in a cycle that starts on `first_weekday`.
Weekday weekday_of(const InstanceData& data, int period);
/// The first period that falls on a weekday, in a cycle of whole weeks.
inline int first_period_on(const InstanceData& data, Weekday day) {
  return (static_cast<int>(day) - static_cast<int>(data.first_weekday) + 7) % 7;
}

/// For a sentence: "Monday" in a one-week cycle, "Monday of week 2" in a longer one, else "period 3".
std::string period_name(const InstanceData& data, int period);
/// For a column heading: "Mon", "Mon 2" or "3".
std::string period_label(const InstanceData& data, int period);

}  // namespace milkrun
