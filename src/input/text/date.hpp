#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string_view>

namespace milkrun::input {

using Day = std::chrono::sys_days;

enum class DateOrder { dmy, mdy, ymd };

/// A time of day as written, and how far its clock is ahead of UTC, both in seconds.
struct TimeOfDay {
  int second = 0;
  int offset = 0;
  auto operator<=>(const TimeOfDay&) const = default;
};

/// The day that a text means under each DateOrder. One that leaves no doubt, such as 2024-03-01 or
/// 1 March 2024, means the same under all.
struct DateText {
  std::array<std::optional<Day>, 3> by_order = {};
  TimeOfDay time = {};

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

inline constexpr double least_unix_time = 1e8;

/// A spreadsheet's count of days, or Unix time in seconds or milliseconds.
DateText parse_date_number(double number);

/// "13:45", "1:45:10 PM" or "13:45:00.000+02:00". Of a range such as "13:00 - 14:00", the start.
std::optional<TimeOfDay> parse_time(std::string_view text);

/// 1 to 12, from a month's name or its abbreviation in one of a dozen European languages.
std::optional<int> parse_month(std::string_view text);

/// A date that a user gave as a setting. Throws an InputError at `place` unless the text leaves no doubt of
/// the day.
Day certain_date(const std::string& text, const std::string& place);

}  // namespace milkrun::input
