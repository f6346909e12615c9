#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace milkrun::input {

using Day = std::chrono::sys_days;

inline constexpr int seconds_an_hour = 3600;
inline constexpr int seconds_a_day = 86400;
inline constexpr std::chrono::days one_day(1);

/// The Unix time at which a day begins in UTC, and the day on which a Unix time falls.
inline std::int64_t midnight_of(Day day) {
  return std::int64_t{day.time_since_epoch().count()} * seconds_a_day;
}
inline Day day_at(std::int64_t instant) {
  return std::chrono::floor<std::chrono::days>(std::chrono::sys_seconds(std::chrono::seconds(instant)));
}

enum class DateOrder { dmy, mdy, ymd };

/// A time of day as written, and how far its clock is ahead of UTC, both in seconds.
struct TimeOfDay {
  int second = 0;
  int offset = 0;
  bool zoned = false;  ///< Whether the offset is known.
  auto operator<=>(const TimeOfDay&) const = default;
};

/// The day that a text means under each DateOrder. One that leaves no doubt, such as 2024-03-01 or
/// 1 March 2024, means the same under all.
struct DateText {
  std::array<std::optional<Day>, 3> by_order = {};
  std::optional<TimeOfDay> time = {};

  [[nodiscard]] const std::optional<Day>& under(DateOrder order) const {
    return by_order.at(static_cast<std::size_t>(order));
  }
  [[nodiscard]] bool is_date() const { return by_order[0] || by_order[1] || by_order[2]; }
  [[nodiscard]] bool is_certain() const {
    return by_order[0] && by_order[0] == by_order[1] && by_order[0] == by_order[2];
  }
};

/// A date in digits or with a month's name, perhaps after a weekday and before a time.
DateText parse_date(std::string_view text);

/// A spreadsheet's count of days, or Unix time in seconds or milliseconds.
DateText parse_date_number(double number);

/// "13:45", "1:45:10 PM" or "13:45:00.000+02:00". Of a range such as "13:00 - 14:00", the start.
std::optional<TimeOfDay> parse_time(std::string_view text);

/// As `parse_time`, but the minutes may be absent or follow another mark: "1 p.m.", "13", "13h30", "2A".
std::optional<TimeOfDay> parse_hour(std::string_view text);

/// How far ahead of UTC a heading says that its times are: "Time (UTC)", "GMT+01:00".
std::optional<int> offset_in_heading(std::string_view heading);

/// 1 to 12, from a month's name or its abbreviation in one of a dozen European languages.
std::optional<int> parse_month(std::string_view text);

/// A date that a user gave as a setting. Throws an InputError at `place` unless the text leaves no doubt of
/// the day.
Day certain_date(const std::string& text, const std::string& place);

}  // namespace milkrun::input
