#include "input/text/time_zone.hpp"

#include <unicode/timezone.h>

#include "model/calendar.hpp"

namespace milkrun::input {

struct TimeZone::Rules {
  std::unique_ptr<icu::TimeZone> zone;
};

std::optional<TimeZone> TimeZone::named(const std::string& name) {
  std::unique_ptr<icu::TimeZone> zone(icu::TimeZone::createTimeZone(icu::UnicodeString::fromUTF8(name)));
  if (!zone || *zone == icu::TimeZone::getUnknown()) return {};
  TimeZone found;
  found.rules_ = std::make_shared<const Rules>(Rules{std::move(zone)});
  return found;
}

int TimeZone::offset_at(std::int64_t instant) const {
  std::int32_t standard = 0;
  std::int32_t summer = 0;
  UErrorCode status = U_ZERO_ERROR;
  rules_->zone->getOffset(1000.0 * static_cast<double>(instant), 0, standard, summer, status);
  return (standard + summer) / 1000;
}

bool clocks_may_change(const std::optional<TimeZone>& zone, Day day, bool forward) {
  if (!zone) {
    const auto month = static_cast<unsigned>(std::chrono::year_month_day(day).month());
    return weekday_of(day) == Weekday::sunday && (month == 3 || month == 4 || (month >= 9 && month <= 11));
  }
  // An hour's margin takes in the zones that change at midnight.
  const std::int64_t start = midnight_of(day) - zone->offset_at(midnight_of(day));
  const int change =
      zone->offset_at(start + seconds_a_day + seconds_an_hour) - zone->offset_at(start - 2 * seconds_an_hour);
  return forward ? change > 0 : change < 0;
}

}  // namespace milkrun::input
