#include "app/tank_levels.hpp"

#include <fmt/core.h>

#include "input/history/replay.hpp"
#include "input/tank_readings.hpp"
#include "input/text/name_index.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::app {
namespace {

using Levels = std::map<std::string, double>;

Levels typed_levels(const TodayRequest& request, const Instance& instance, Listener& listener) {
  const input::NameIndex customers(input::ids_of(instance->customers));
  Levels tanks;
  for (auto [id, reading] : request.tanks) {
    if (const auto customer = customers.find(id)) id = instance->customers[*customer].id;
    if (!tanks.emplace(id, reading).second) {
      throw InputError("", listener.place_of("tank"),
                       fmt::format("{} is given twice. Give it once.", input::in_quotes(id)));
    }
  }
  return tanks;
}

/// Adds the latest level of each of `wanted` that has none yet.
void add_latest(const Case& given, HistoryRequest request, const std::set<std::string>& wanted,
                std::optional<input::Day> date, Listener& listener, Levels& tanks) {
  if (std::ranges::all_of(wanted, [&](const std::string& id) { return tanks.contains(id); })) return;
  request.fitted_days = false;
  input::Findings findings(listener.spelling());
  auto latest = read_latest_levels(demand_source(given, request), given.instance, wanted, date, findings);
  listener.warn(findings.warnings());
  std::erase_if(latest, [&](const auto& entry) { return tanks.contains(entry.first); });
  if (latest.empty()) return;
  input::Day newest = latest.begin()->second.day;
  for (const auto& [id, reading] : latest) newest = std::max(newest, reading.day);
  std::vector<std::string> stale;
  for (const auto& [id, reading] : latest) {
    tanks.emplace(id, reading.value.value_or(0));
    if (reading.day + input::one_day < date.value_or(newest))
      stale.push_back(fmt::format("{} ({})", input::in_quotes(id), iso_date(reading.day)));
  }
  const std::string file = request.file.string();
  listener.note(fmt::format("{}: gives the level of {}, by its latest readings up to {}", file,
                            counted(std::ssize(latest), "tank"), iso_date(newest)));
  if (stale.empty()) return;
  listener.warn(
      fmt::format("{}: has no reading of {} or the day before for {}, so less may be in the tank; give "
                  "newer readings",
                  file, iso_date(date.value_or(newest)), some_of(stale)));
}

}  // namespace

Levels tank_levels(const Case& given, const TodayRequest& request,
                   const std::set<std::string>& with_recent_levels, std::optional<input::Day> date,
                   Listener& listener) {
  Levels tanks = typed_levels(request, given.instance, listener);
  if (const auto& table = request.tank_table) {
    if (input::is_tank_log(table->file, table->given.layout)) {
      const std::vector<std::string> ids = input::ids_of(given.instance->customers);
      add_latest(given, *table, {ids.begin(), ids.end()}, date, listener, tanks);
    } else {
      input::Findings findings(listener.spelling());
      tanks.merge(
          input::read_tank_readings(table->file, table->given.layout.table, given.instance, findings));
      listener.warn(findings.warnings());
    }
  }
  if (request.recent.demand)
    add_latest(given, *request.recent.demand, with_recent_levels, date, listener, tanks);
  // Whoever gives fresh readings does not expect them to be mixed with those of the fit.
  if (request.tank_table || !with_recent_levels.empty()) return tanks;
  std::map<std::filesystem::path, std::set<std::string>> fitted_from_levels;
  for (const input::SiteFit& fitted : given.fits) {
    if (!fitted.is_supply && fitted.fit.series.readings == input::ReadingKind::level)
      fitted_from_levels[fitted.file].insert(fitted.site);
  }
  for (const auto& [file, ids] : fitted_from_levels) add_latest(given, {file}, ids, date, listener, tanks);
  return tanks;
}

}  // namespace milkrun::app
