#include "input/instance/producer.hpp"

#include <fmt/core.h>

#include "input/instance/keys.hpp"
#include "input/instance/quantity.hpp"
#include "input/instance/site.hpp"
#include "input/limits.hpp"
#include "input/periods.hpp"
#include "model/limits.hpp"

namespace milkrun::input {
namespace {

std::vector<RecordedDay> read_record(const Field& field) {
  std::vector<RecordedDay> record;
  for (const Field& day : field.list(limits::empirical_values)) {
    if (!day.object(keys::recorded_day())) continue;
    record.push_back({read_day(day.require("date", "the day, as \"2024-03-31\"")).value_or(Day()),
                      day.require("output", "what the plant made on it").number().value_or(0),
                      day["forecasts"].numbers(limits::forecast_days)});
  }
  return record;
}

Supply read_regime_chain(const Field& field, Context& context) {
  Supply supply;
  if (!field.object(keys::regime_chain())) return supply;
  supply.regimes.clear();
  const Field list = field.require("regimes", "a list of regimes, each with its output");
  if (list.is(JsonKind::number))
    list.reject("a list of regimes, or give a \"history\" to fit that many from");
  const std::vector<Field> regimes =
      list.is(JsonKind::number) ? std::vector<Field>() : list.list(limits::regimes);
  for (const Field& given : regimes) {
    Regime& regime = supply.regimes.emplace_back();
    if (!given.object(keys::regime())) continue;
    regime.name = given["name"].text().value_or("");
    regime.up_to = given["up_to"].number();
    regime.output =
        resolve_quantity(read_quantity(given), (regimes.size() == 1 ? field : given).place().path, context);
  }
  if (regimes.size() < 2 && !field["transitions"]) return supply;
  supply.transitions.clear();
  const Field rows = field.require(
      "transitions", "a row for each regime, with the chance of each regime in the next period");
  for (const Field& row : rows.list(limits::regimes))
    supply.transitions.push_back(row.numbers(limits::regimes));
  return supply;
}

Supply read_supply(const Field& field, const std::string& id, Context& context) {
  if (names_history(field)) {
    const HistorySpec spec = read_history_spec(field, HistoryOf::supply, context);
    context.trace("producer.supply", field["history"].place());
    return fit_history(spec, id, true, context);
  }
  if (field["forecasts"]) {
    field["forecasts"].fail(
        "needs past forecasts to learn their error from; fit the supply from a \"history\" that has them");
    return {};
  }
  Supply supply;
  if (field["regimes"] || field["transitions"]) {
    supply = read_regime_chain(field, context);
  } else if (field.object(keys::supply_quantity())) {
    supply = resolve_quantity(read_quantity(field), "producer.supply", context);
  }
  supply.record = read_record(field["record"]);
  supply.seasons = read_monthly_factors(field["seasons"]);
  return supply;
}

}  // namespace

Producer read_producer(const Field& field, Context& context) {
  Producer producer;
  if (!field.object(keys::producer())) return producer;
  producer.id = field["id"].id().value_or(producer.id);
  producer.location = read_location(field, context);
  producer.supply =
      read_supply(field.require("supply", "its mean and sd per period, or a history"), producer.id, context);
  producer.capacity = field.require("capacity", "the size of the plant's store").number().value_or(0);
  producer.holding_cost = field["holding_cost"].number().value_or(0);
  producer.closed = read_periods(field["closed"], context.data());
  producer.window = read_window(field["window"]);
  return producer;
}

}  // namespace milkrun::input
