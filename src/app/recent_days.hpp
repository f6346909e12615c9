#pragma once

#include "app/histories.hpp"
#include "milkrun/today.hpp"

namespace milkrun::app {

/// Adds the recent use and supply to the readings, and the history's forecasts if the readings have none.
/// Without a date, today is the first day from the history's end that fits the readings' period.
/// Returns the customers whose history is of tank levels.
std::set<std::string> add_recent_days(const Case& given, HistoryRequests requests,
                                      std::optional<std::chrono::sys_days> date, Listener& listener,
                                      Readings& readings);

}  // namespace milkrun::app
