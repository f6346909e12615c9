#pragma once

#include <map>
#include <string>

#include "app/today.hpp"

namespace milkrun::app {

/// What each tank holds, by id. The first of these that has a customer counts: the readings that are typed,
/// the table of readings, and the latest in a history of levels. That history is the recent demand's, or else
/// the one that the case was fitted from. `date` is the day, if it is known; later readings are not used.
std::map<std::string, double> tank_levels(const Case& given, const TodayRequest& request,
                                          const std::set<std::string>& with_recent_levels,
                                          std::optional<std::chrono::sys_days> date, Listener& listener);

}  // namespace milkrun::app
