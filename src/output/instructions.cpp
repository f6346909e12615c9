#include "output/instructions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "model/policy_traits.hpp"
#include "output/days_output.hpp"
#include "output/driver_sheets.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "policy/buying_rule.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

std::string sheet_text(const InstanceData& data, const DriverSheet& sheet, bool with_reasons) {
  const auto shown = [&](double quantity) { return figure(quantity, sheet.size); };
  std::vector columns{TextTable::right(""), TextTable::left("Stop"), TextTable::right("In tank"),
                      TextTable::right("Fill to"),
                      TextTable::right(heading_with_unit("Deliver", data.units.quantity))};
  if (sheet.emergency > 0) columns.push_back(TextTable::right("By emergency shipment"));
  if (with_reasons) columns.push_back(TextTable::left("Why"));
  TextTable table(columns);
  const auto add = [&](std::vector<std::string> cells, double quantity, double emergency,
                       const std::string& reason) {
    cells.push_back(shown(quantity));
    if (sheet.emergency > 0) cells.push_back(emergency > 0 ? shown(emergency) : "");
    if (with_reasons) cells.push_back(reason);
    table.add_row(std::move(cells));
  };
  int number = 0;
  for (const StopOrder& stop : sheet.stops) {
    add({std::to_string(++number), data.customers[stop.customer].id, shown(stop.reading), shown(stop.level)},
        stop.quantity, stop.emergency, stop.reason);
  }
  table.add_rule();
  add({"", "Load", "", ""}, sheet.load, sheet.emergency, "");
  return fmt::format("{}: {}\n{}", sheet.title, printable_line(sheet.outline), table.text());
}

std::string skipped_text(const InstanceData& data, const Instructions& orders) {
  if (orders.skipped.empty()) return "";
  TextTable table({TextTable::left("Route"), TextTable::left("Stop"), TextTable::right("In tank"),
                   TextTable::left("Why")});
  for (const SkippedStop& stop : orders.skipped) {
    const bool runs = std::ranges::count(orders.routes, stop.route, &RouteOrders::route) > 0;
    table.add_row({fmt::format("{}{}", stop.route + 1, runs ? "" : ", no trip"),
                   data.customers[stop.customer].id,
                   figure(stop.reading, data.customers[stop.customer].capacity), stop.reason});
  }
  return "\nSkipped\n" + table.text();
}

std::string rule_text(const Instance& instance, const Evaluation& evaluation, const Instructions& orders) {
  const InstanceData& data = instance.data();
  if (!orders.unit_value) {
    return "The rule: " +
           buying_rule_text(data, policy::rule_for(instance, evaluation.purchasing, orders.cycle,
                                                   orders.period, orders.regime)) +
           ".";
  }
  return fmt::format(
      "With all the stock in the network and this weather, one more {} in the store is worth about {}. "
      "The market pays {}, and charges {} plus {} an order.",
      unit_noun(data),
      with_unit(figure(*orders.unit_value, 10 * data.market.buy_price[orders.period]), data.units.currency),
      readable(data.market.sell_price[orders.period]), readable(data.market.buy_price[orders.period]),
      readable(data.market.order_cost[orders.period]));
}

std::string ahead_text(const InstanceData& data, const Instructions& orders) {
  std::string text = orders.at_risk.empty() ? "" : "\nAt risk\n";
  for (const std::string& sentence : risk_sentences(data, orders.at_risk, orders.period))
    text += wrapped(sentence, "  ");
  if (orders.outlook.empty()) return text;
  return text + "\nOutlook, which each morning's readings will change\n" +
         outlook_figures(data, orders.outlook, 1).text();
}

std::string plant_text(const Instance& instance, const Evaluation& evaluation, const Readings& readings,
                       const Instructions& orders) {
  const double largest = std::max({readings.stock + readings.supply, orders.load, orders.closing_stock});
  TextTable table({TextTable::left(""), TextTable::right("")});
  const auto add = [&](const char* label, double quantity) {
    table.add_row({label, figure(quantity, largest)});
  };
  add("Opening stock", readings.stock);
  add("Supply", readings.supply);
  add("Loads", 0 - orders.load);
  table.add_rule();
  add("Position", orders.position);
  if (orders.buy > 0) add("Buy", orders.buy);
  if (orders.sell > 0) add("Sell", -orders.sell);
  add("Closing stock", orders.closing_stock);
  return fmt::format("\n{}\n{}{}\n{}", heading_with_unit("Plant", instance->units.quantity), table.text(),
                     wrapped(rule_text(instance, evaluation, orders), "  "),
                     wrapped(action_text(orders, instance->units.quantity)));
}

}  // namespace

std::string action_text(const Instructions& orders, const std::string& unit) {
  if (orders.buy > 0) {
    return fmt::format("Buy {}.{}", with_unit(orders.buy, unit),
                       orders.shortage ? " The plant is short: the loads exceed its stock and supply." : "");
  }
  return orders.sell > 0 ? fmt::format("Sell {}.", with_unit(orders.sell, unit)) : "Neither buy nor sell.";
}

std::vector<DataTable> instruction_tables(const Instance& instance, const Readings& readings,
                                          const Instructions& orders) {
  const InstanceData& data = instance.data();
  DataTable stops{"stops",
                  {"route", "vehicle", "trips", "stop", "customer", "reading", "level", "quantity",
                   "emergency", "reason"}};
  for (const RouteOrders& route : orders.routes) {
    for (std::int64_t position = 0; const StopOrder& stop : route.stops)
      stops.rows.push_back({std::int64_t{route.route + 1}, data.vehicles[route.vehicle].id,
                            std::int64_t{route.trips}, ++position, data.customers[stop.customer].id,
                            stop.reading, stop.level, stop.quantity, stop.emergency, stop.reason});
  }
  const DataTable plant{"plant",
                        {"period", "stock", "supply", "load", "buy", "sell", "closing_stock"},
                        {{std::int64_t{orders.period + 1}, readings.stock, readings.supply, orders.load,
                          orders.buy, orders.sell, orders.closing_stock}}};
  if (!traits_of(orders.policy).plans_trips) return {stops, plant};
  return {stops, plant, outlook_table("outlook", data, orders.outlook, 1), risks_table(data, orders.at_risk)};
}

ordered_json to_json(const Instance& instance, const Evaluation& evaluation, const Instructions& orders) {
  ordered_json routes = ordered_json::array();
  for (const RouteOrders& route : orders.routes) {
    ordered_json stops = ordered_json::array();
    for (const StopOrder& stop : route.stops) {
      stops.push_back({{"id", instance->customers[stop.customer].id},
                       {"reading", stop.reading},
                       {"level", stop.level},
                       {"quantity", stop.quantity},
                       {"emergency", stop.emergency},
                       {"reason", stop.reason}});
    }
    routes.push_back({{"route", route.route + 1},
                      {"vehicle", instance->vehicles[route.vehicle].id},
                      {"trips", route.trips},
                      {"load", route.load},
                      {"emergency", route.emergency},
                      {"stops", std::move(stops)}});
  }
  ordered_json skipped = ordered_json::array();
  for (const SkippedStop& stop : orders.skipped) {
    skipped.push_back({{"route", stop.route + 1},
                       {"id", instance->customers[stop.customer].id},
                       {"reading", stop.reading},
                       {"reason", stop.reason}});
  }
  return {{"format_version", result_format_version},
          {"instance", instance->name},
          {"policy", policy_name(orders.policy)},
          {"period", orders.period + 1},
          {"regime", orders.regime + 1},
          {"routes", std::move(routes)},
          {"skipped", std::move(skipped)},
          {"load", orders.load},
          {"position", orders.position},
          {"shortage", orders.shortage},
          {"buy", orders.buy},
          {"sell", orders.sell},
          {"closing_stock", orders.closing_stock},
          {"unit_value", to_json(orders.unit_value)},
          {"outlook", outlook_json(instance.data(), orders.outlook, 1)},
          {"at_risk", risks_json(instance.data(), orders.at_risk)},
          {"violations", to_json(instance, evaluation)["violations"]},
          {"warnings", orders.warnings}};
}

std::string instructions_text(const Instance& instance, const Evaluation& evaluation,
                              const Readings& readings, const Instructions& orders) {
  const InstanceData& data = instance.data();
  const bool weather = data.producer.supply.regimes.size() > 1;
  std::string text = wrapped(fmt::format(
      "{}: instructions for {}{}", data.name.empty() ? "Plan" : data.name, period_name(data, orders.period),
      weather ? fmt::format(" ({})", regime_name(data, orders.regime)) : ""));
  if (orders.routes.empty()) text += "\nNo route runs.\n";
  const std::vector<DriverSheet> sheets = driver_sheets(instance, orders);
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    text += fmt::format("\nDriver's sheet {} of {}. {}", sheet + 1, sheets.size(),
                        sheet_text(data, sheets[sheet], traits_of(orders.policy).adapts));
  }
  return text + skipped_text(data, orders) + ahead_text(data, orders) +
         plant_text(instance, evaluation, readings, orders);
}

}  // namespace milkrun
