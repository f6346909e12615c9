#include "app/recent_days.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/calendar.hpp"
#include "policy/flexible/recent_surplus.hpp"

namespace milkrun::app {
namespace {

using std::chrono::days;
using std::chrono::sys_days;

sys_days day_after(const SimulateOptions& histories, const InstanceData& data, int period) {
  // Today's supply is known in the morning and may be in its file already, but today's use cannot be.
  sys_days last =
      histories.demand_history.empty() ? histories.supply_history.rbegin()->first : sys_days::min();
  for (const auto& [id, history] : histories.demand_history) last = std::max(last, history.rbegin()->first);
  if (!follows_weekdays(data)) return last + days(1);
  sys_days day = histories.demand_history.empty() ? last : last + days(1);
  while (weekday_of(day) != weekday_of(data, period)) day += days(1);
  return day;
}

std::vector<std::optional<double>> days_before(const History& history, sys_days date) {
  std::vector<std::optional<double>> values;
  for (sys_days day = date - days(policy::remembered_balances); day < date; day += days(1)) {
    const auto found = history.find(day);
    values.push_back(found == history.end() ? std::nullopt : std::optional(found->second));
  }
  return values;
}

/// The latest day before `date` that a history has.
std::optional<sys_days> latest_before(const History& history, sys_days date) {
  const auto later = history.lower_bound(date);
  return later == history.begin() ? std::nullopt : std::optional(std::prev(later)->first);
}

void warn_if_stale(Listener& listener, const std::filesystem::path& file, std::optional<sys_days> latest,
                   sys_days date) {
  if (latest == date - days(1)) return;
  listener.warn(
      latest ? fmt::format("{}: its last day before {} is {}, so any change since then goes unseen",
                           file.string(), iso_date(date), iso_date(*latest))
             : fmt::format("{}: has no day before {}, so it is not used", file.string(), iso_date(date)));
}

}  // namespace

std::set<std::string> add_recent_days(const Case& given, HistoryRequests requests,
                                      std::optional<sys_days> date, Listener& listener, Readings& readings) {
  auto& supply = requests.supply;
  auto& demand = requests.demand;
  if (!supply && !demand) return {};
  // The days that the model was fitted on are no limit to those that count as recent.
  if (supply) supply->fitted_days = false;
  if (demand) demand->fitted_days = false;
  SimulateOptions histories;
  std::set<std::string> with_levels = read_histories(given, requests, listener, histories);

  const sys_days today = date.value_or(day_after(histories, given.instance.data(), readings.period));
  if (!date)
    listener.note("today is taken to be " + iso_date(today) + ", from where the history ends; " +
                  listener.place_of("date") + " sets another day");
  if (supply) {
    readings.recent_supply = days_before(histories.supply_history, today);
    warn_if_stale(listener, supply->file, latest_before(histories.supply_history, today), today);
  }
  const bool forecast_given = !readings.forecasts.empty();
  for (int lead = 0; !forecast_given && lead < std::ssize(histories.supply_forecasts); ++lead) {
    const auto found = histories.supply_forecasts[lead].find(today + days(lead + 1));
    if (found == histories.supply_forecasts[lead].end()) break;
    readings.forecasts.push_back(found->second);
  }
  std::optional<sys_days> latest;
  for (const auto& [id, history] : histories.demand_history) {
    readings.recent_use[id] = days_before(history, today);
    latest = std::max(latest, latest_before(history, today));
  }
  if (demand) warn_if_stale(listener, demand->file, latest, today);
  return with_levels;
}

}  // namespace milkrun::app
