#include "app/today.hpp"

#include <fmt/core.h>
#include <ctime>
#include <nlohmann/json.hpp>
#include "app/recent_days.hpp"
#include "app/tank_levels.hpp"
#include "input/periods.hpp"
#include "input/text/name_index.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "output/instructions.hpp"
#include "output/wording.hpp"
#include "report/sheets_page.hpp"
#include "support/text.hpp"

namespace milkrun::app {
namespace {

using std::chrono::sys_days;

sys_days local_date() {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return std::chrono::year(local.tm_year + 1900) / (local.tm_mon + 1) / local.tm_mday;
}

int period_of(const TodayRequest& request, const Instance& instance, const std::string& place) {
  const std::string& text = request.period.value();
  // Seasons need the date, whether or not it fixes the period.
  if ((request.date && !has_seasons(instance.data())) || request.cycle_start)
    throw InputError("", place, "is given together with a date. Give one or the other.");
  if (const auto number = parse_plain_number<int>(text)) {
    if (*number >= 1 && *number <= instance->periods) return *number - 1;
    throw InputError("", place,
                     fmt::format("{} is outside the cycle. Give 1 to {}.", *number, instance->periods));
  }
  input::Findings findings;
  const std::vector<int> periods = input::periods_on(text, instance.data(), {.path = place}, findings);
  findings.throw_errors();
  if (periods.size() == 1) return periods.front();
  throw InputError(
      "", place,
      fmt::format("{} comes {} times in the cycle. Give the period's number.", text, periods.size()));
}

int regime_of(const std::string& text, const Instance& instance, const std::string& place) {
  std::vector<std::string> names(instance->producer.supply.regimes.size());
  for (int regime = 0; regime < std::ssize(names); ++regime)
    names[regime] = regime_name(instance.data(), regime);
  if (const auto named = input::NameIndex(names).find(text)) return *named;
  if (const auto number = parse_plain_number<int>(text); number >= 1 && number <= std::ssize(names))
    return *number - 1;
  throw InputError("", place,
                   fmt::format("{} is not a regime. Give {}, or its number.", input::in_quotes(text),
                               listed(names, "or")));
}

void add_exceptions(const Instance& instance, const TodayRequest& request, const Listener& listener,
                    Readings& readings) {
  const input::NameIndex customers(input::ids_of(instance->customers));
  const input::NameIndex vehicles(input::ids_of(instance->vehicles));
  const auto spelt = [](const input::NameIndex& index, const std::string& id) {
    const auto found = index.find(id);
    return found ? index.names()[*found] : id;
  };
  for (const auto& [id, trips] : request.trips_out) {
    int& out = readings.trips_out[spelt(vehicles, id)];
    out = trips < 0 ? trips : out + std::min(trips, Readings::every_trip - std::max(out, 0));
  }
  for (const std::string& id : request.shut) readings.shut.push_back(spelt(customers, id));
  for (const auto& [id, quantity] : request.required) {
    if (!readings.required.emplace(spelt(customers, id), quantity).second)
      throw InputError("", listener.place_of("deliver"),
                       fmt::format("{} is given twice. Give it once.", input::in_quotes(id)));
  }
}

}  // namespace

Readings readings_of(const Case& given, const TodayRequest& request, Listener& listener) {
  const Instance& instance = given.instance;
  std::optional<sys_days> date;
  const bool seasonal = has_seasons(instance.data());
  if (!request.period || seasonal) date = request.date.value_or(local_date());
  if (request.period && seasonal && !request.date)
    listener.note(fmt::format("the season is that of {}; {} sets another day", iso_date(local_date()),
                              listener.place_of("date")));
  Readings readings{.period = !request.period ? period_on(instance, date.value(), request.cycle_start)
                                              : period_of(request, instance, listener.place_of("period")),
                    .stock = request.stock,
                    .supply = request.supply,
                    .forecasts = request.forecasts,
                    .date = date};
  if (request.regime) readings.regime = regime_of(*request.regime, instance, listener.place_of("regime"));
  const std::set<std::string> with_levels = add_recent_days(given, request.recent, date, listener, readings);
  readings.tanks = tank_levels(given, request, with_levels, date, listener);
  add_exceptions(instance, request, listener, readings);
  return readings;
}

TodayResult::TodayResult(const Case& given, Evaluation priced, const TodayRequest& request,
                         Listener& listener)
    : instance(given.instance),
      evaluation(std::move(priced)),
      readings(readings_of(given, request, listener)),
      orders(today(instance, evaluation, readings, request.policy)) {
  for (const std::string& warning : orders.warnings) listener.warn(warning);
}

nlohmann::ordered_json TodayResult::json() const { return to_json(instance, evaluation, orders); }

std::string TodayResult::text(Detail /*detail*/) const {
  return instructions_text(instance, evaluation, readings, orders);
}

std::optional<std::string> TodayResult::page() const {
  return sheets_page(instance, evaluation, orders, readings.date ? iso_date(*readings.date) : "");
}

std::vector<DataTable> TodayResult::tables() const { return instruction_tables(instance, readings, orders); }

}  // namespace milkrun::app
