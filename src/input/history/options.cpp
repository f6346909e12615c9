#include "input/history/options.hpp"

#include <algorithm>

namespace milkrun::input {

std::vector<std::string> reading_names() { return {"amount", "rate", "counter", "level"}; }

std::optional<TimeZone> HistoryLayout::zone() const {
  return time_zone.empty() ? std::nullopt : TimeZone::named(time_zone);
}

bool HistoryOptions::keeps(Day day) const {
  if ((from && day < *from) || (to && day > *to)) return false;
  if (months.empty()) return true;
  const auto month = static_cast<unsigned>(std::chrono::year_month_day(day).month());
  return std::ranges::find(months, static_cast<int>(month)) != months.end();
}

}  // namespace milkrun::input
