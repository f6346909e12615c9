#include "report/fit_page.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "model/calendar.hpp"
#include "output/fits.hpp"
#include "report/html.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using Json = nlohmann::ordered_json;

int day_number(input::Day day) { return static_cast<int>(day.time_since_epoch().count()); }

const char* reason_name(input::Omission why) {
  constexpr std::array names{"no row",           "a blank",          "an error code", "a negative value",
                             "rows that differ", "too few readings", "a refill"};
  return names.at(static_cast<std::size_t>(why));
}

/// What the page draws beside the figures of `fit --json`. A day is its number from 1970.
void add_drawing(const input::SiteFit& fitted, Json& entry) {
  const input::Series& series = fitted.fit.series;
  entry["file"] = std::filesystem::path(series.source.place.file).filename().string();
  entry["is_supply"] = fitted.is_supply;
  entry["label"] = series.source.label;
  entry["notes"] = series.notes;
  entry["values"] = entry["gaps"] = entry["bad"] = Json::array();
  for (const auto& [day, value] : series.days) entry["values"].push_back({day_number(day), value});
  for (const auto& [why, days] : series.left_out) {
    for (const auto& [first, last] : days.ranges())
      entry["gaps"].push_back({day_number(first), day_number(last), reason_name(why)});
  }
  std::map<input::Day, std::vector<std::string>> bad;
  for (const input::BadReading& reading : series.bad_readings)
    bad[reading.day].push_back(fmt::format("{} in row {}", reading.value, reading.line));
  for (const auto& [day, readings] : bad) entry["bad"].push_back({day_number(day), some_of(readings, 3)});
}

}  // namespace

Json fit_drawings(const std::vector<input::SiteFit>& fits) {
  Json data = to_json(fits)["fits"];
  for (std::size_t index = 0; index < fits.size(); ++index) add_drawing(fits[index], data[index]);
  return data;
}

std::string fit_page(const std::vector<input::SiteFit>& fits) {
  const Json data = fit_drawings(fits);
  std::set<std::string> files;
  for (const Json& entry : data) files.insert(entry["file"].get<std::string>());
  const std::string name = some_of({files.begin(), files.end()}, 3);
  return assemble_page(
      "fit", name + ": histories",
      {{"name", name},
       {"subtitle", fmt::format("{} series", fits.size())},
       {"fits", Html::script_data(data.dump(-1, ' ', false, Json::error_handler_t::replace))}});
}

}  // namespace milkrun
