#include "model/calendar.hpp"

#include <fmt/core.h>

#include <array>

namespace milkrun {

std::string_view weekday_name(Weekday day) {
  constexpr std::array<std::string_view, 7> names{"Monday", "Tuesday",  "Wednesday", "Thursday",
                                                  "Friday", "Saturday", "Sunday"};
  return names.at(static_cast<std::size_t>(day));
}

Weekday weekday_of(std::chrono::sys_days day) {
  return static_cast<Weekday>(std::chrono::weekday(day).iso_encoding() - 1);
}

int years_between(std::chrono::sys_days first, std::chrono::sys_days day) {
  const auto in_year = [](std::chrono::year_month_day date) { return date.month() / date.day(); };
  return year_of(day) - year_of(first) - (in_year(day) < in_year(first) ? 1 : 0);
}

std::string iso_date(std::chrono::sys_days day) {
  const std::chrono::year_month_day date(day);
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

std::string iso_dates(std::chrono::sys_days first, std::chrono::sys_days last) {
  return first == last ? iso_date(first) : iso_date(first) + " to " + iso_date(last);
}

bool follows_weekdays(const InstanceData& data) { return data.periods % 7 == 0; }

Weekday weekday_of(const InstanceData& data, int period) {
  return static_cast<Weekday>((static_cast<int>(data.first_weekday) + period) % 7);
}

std::string period_name(const InstanceData& data, int period) {
  if (!follows_weekdays(data)) return fmt::format("period {}", period + 1);
  const std::string_view day = weekday_name(weekday_of(data, period));
  return data.periods == 7 ? std::string(day) : fmt::format("{} of week {}", day, period / 7 + 1);
}

std::string period_label(const InstanceData& data, int period) {
  if (!follows_weekdays(data)) return std::to_string(period + 1);
  const std::string_view day = weekday_name(weekday_of(data, period)).substr(0, 3);
  return data.periods == 7 ? std::string(day) : fmt::format("{} {}", day, period / 7 + 1);
}

}  // namespace milkrun
