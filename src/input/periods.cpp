#include "input/periods.hpp"

#include <fmt/core.h>

#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"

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
                                      weekday_name(*day), count_of(cycle.periods, "period")));
    return {};
  }
  std::vector<int> periods;
  for (int period = 0; period < std::min(cycle.periods, limits::periods); ++period) {
    if (weekday_of(cycle, period) == *day) periods.push_back(period);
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
