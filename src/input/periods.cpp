#include "input/periods.hpp"

#include <fmt/core.h>

#include <cmath>

#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {

std::vector<int> periods_on(std::string_view weekday, const InstanceData& cycle, const Place& place,
                            Findings& findings) {
  const std::optional<Weekday> day = parse_weekday(weekday);
  if (!day) {
    findings.error(place,
                   fmt::format("is the text {}; use a period's number, or a weekday such as \"Sunday\"",
                               in_quotes(weekday)));
    return {};
  }
  if (!follows_weekdays(cycle)) {
    findings.error(place, fmt::format("names {}, but a cycle of {} does not keep step with the week; use "
                                      "period numbers, or a multiple of 7 periods",
                                      weekday_name(*day), counted(cycle.periods, "period")));
    return {};
  }
  std::vector<int> periods;
  for (int period = 0; period < std::min(cycle.periods, limits::periods); ++period) {
    if (weekday_of(cycle, period) == *day) periods.push_back(period);
  }
  return periods;
}

std::vector<int> periods_in_word(std::string_view word, const InstanceData& cycle, const Place& place,
                                 Findings& findings) {
  const std::size_t dash = word.find('-', 1);
  const std::string_view first = word.substr(0, dash);
  const std::string_view last = dash == std::string_view::npos ? word : word.substr(dash + 1);
  std::vector<int> periods;
  const std::optional<double> from = parse_plain_number(first);
  const std::optional<double> to = parse_plain_number(last);
  const auto is_whole = [](double number) { return number == std::floor(number) && std::abs(number) < 1e9; };
  if (from && to && is_whole(*from) && is_whole(*to) && from <= to && *to - *from < limits::periods) {
    for (auto number = static_cast<int>(*from); number <= *to; ++number) periods.push_back(number - 1);
    return periods;
  }
  const std::optional<Weekday> first_day = parse_weekday(first);
  const std::optional<Weekday> last_day = parse_weekday(last);
  if (!first_day || !last_day || !follows_weekdays(cycle))
    return periods_on(first_day && last_day ? first : word, cycle, place, findings);
  const auto days_after_first = [&](Weekday day) {
    return (static_cast<int>(day) - static_cast<int>(*first_day) + 7) % 7;
  };
  for (int period = 0; period < cycle.periods; ++period) {
    if (days_after_first(weekday_of(cycle, period)) <= days_after_first(*last_day)) periods.push_back(period);
  }
  return periods;
}

std::vector<int> read_periods(const Field& field, const InstanceData& cycle) {
  std::vector<int> periods;
  for (const Field& item : field.list(limits::periods)) {
    if (item.is(JsonKind::text)) {
      const auto named = periods_on(item.text().value_or(""), cycle, item.place(), item.findings());
      periods.insert(periods.end(), named.begin(), named.end());
    } else if (const auto number = item.integer()) {
      periods.push_back(*number - 1);
    }
  }
  return periods;
}

}  // namespace milkrun::input
