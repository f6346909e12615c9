#include "cli/recent_days.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/history_options.hpp"
#include "cli/run_options.hpp"
#include "model/calendar.hpp"
#include "policy/flexible/recent_surplus.hpp"

namespace milkrun::cli {
namespace {

using std::chrono::days;
using std::chrono::sys_days;

/// The days that the model was fitted on are no limit to those that count as recent.
input::HistorySource recent_source(Invocation& call, const std::filesystem::path& file, bool is_supply,
                                   const input::Reading& reading) {
  input::HistorySource source = history_source(call, file, is_supply, reading);
  const input::HistoryOptions given = with_given_days({}, call);
  const auto take_given_days = [&](input::HistoryOptions& options) {
    options.from = given.from;
    options.to = given.to;
    options.months = given.months;
  };
  take_given_days(source.options);
  for (auto& [id, options] : source.by_customer) take_given_days(options);
  return source;
}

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

void warn_if_stale(Invocation& call, const std::filesystem::path& file, std::optional<sys_days> latest,
                   sys_days date) {
  if (latest == date - days(1)) return;
  call.warn(latest
                ? fmt::format("{}: its last day before {} is {}, so any change since then goes unseen",
                              file.string(), iso_date(date), iso_date(*latest))
                : fmt::format("{}: has no day before {}, so it is not used", file.string(), iso_date(date)));
}

}  // namespace

void load_recent_days(Invocation& call, const input::Reading& reading, std::optional<sys_days> date,
                      Readings& readings) {
  const auto supply = call.path("--supply-history");
  const auto demand = call.path("--demand-history");
  if (!supply && !demand) return refuse_history_options(call, with_series_options({}));
  const Instance& instance = reading.instance.value();
  input::Findings findings({.as_options = true});
  SimulateOptions histories;
  if (supply) read_supply_history(recent_source(call, *supply, true, reading), instance, findings, histories);
  if (demand)
    histories.demand_history =
        read_demand_history(recent_source(call, *demand, false, reading), instance, findings);
  call.warn(findings.warnings());

  const sys_days today = date.value_or(day_after(histories, instance.data(), readings.period));
  if (!date)
    call.note("today is taken to be " + iso_date(today) +
              ", from where the history ends; --date sets another day");
  if (supply) {
    readings.recent_supply = days_before(histories.supply_history, today);
    warn_if_stale(call, *supply, latest_before(histories.supply_history, today), today);
  }
  for (int lead = 0; !call.has("--forecast") && lead < std::ssize(histories.supply_forecasts); ++lead) {
    const auto found = histories.supply_forecasts[lead].find(today + days(lead + 1));
    if (found == histories.supply_forecasts[lead].end()) break;
    readings.forecasts.push_back(found->second);
  }
  std::optional<sys_days> latest;
  for (const auto& [id, history] : histories.demand_history) {
    readings.recent_use[id] = days_before(history, today);
    latest = std::max(latest, latest_before(history, today));
  }
  if (demand) warn_if_stale(call, *demand, latest, today);
}

}  // namespace milkrun::cli
