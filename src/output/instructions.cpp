#include "output/instructions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "simulation/decisions.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

const std::string& vehicle_of(const Instance& instance, const Evaluation& evaluation,
                              const RouteOrders& route) {
  return instance->vehicles[evaluation.plan.routes[route.route].vehicle].id;
}

std::string route_text(const Instance& instance, const Evaluation& evaluation, const RouteOrders& route) {
  const std::string& unit = instance->units.quantity;
  const double largest = std::max(route.load, std::ranges::max(route.stops, {}, &StopOrder::level).level);
  const auto shown = [&](double quantity) { return figure(quantity, largest); };
  std::vector columns{TextTable::left("Stop"), TextTable::right("In tank"), TextTable::right("Fill to"),
                      TextTable::right(heading_with_unit("Deliver", unit))};
  if (route.emergency > 0) columns.push_back(TextTable::right("By emergency shipment"));
  TextTable table(columns);
  const auto add = [&](std::vector<std::string> cells, double quantity, double emergency) {
    cells.push_back(shown(quantity - emergency));
    if (emergency > 0) cells.push_back(shown(emergency));
    table.add_row(std::move(cells));
  };
  for (const StopOrder& stop : route.stops) {
    add({instance->customers[stop.customer].id, shown(stop.reading), shown(stop.level)}, stop.quantity,
        stop.emergency);
  }
  table.add_rule();
  add({"Load", "", ""}, route.load, route.emergency);
  return fmt::format("\nRoute {}: {}, {}\n{}", route.route + 1,
                     printable_line(vehicle_of(instance, evaluation, route)), counted(route.trips, "trip"),
                     table.text());
}

std::string action_text(const Instructions& orders, const std::string& unit) {
  if (orders.buy > 0) {
    return fmt::format("Buy {}.{}", with_unit(orders.buy, unit),
                       orders.shortage ? " The plant is short: the loads exceed its stock and supply." : "");
  }
  return orders.sell > 0 ? fmt::format("Sell {}.", with_unit(orders.sell, unit)) : "Neither buy nor sell.";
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
  const BuyingRule& rule =
      simulation::rule_for(instance, evaluation.purchasing, orders.period, orders.regime);
  return fmt::format("\n{}\n{}{}\n{}", heading_with_unit("Plant", instance->units.quantity), table.text(),
                     wrapped("The rule: " + buying_rule_text(instance.data(), rule) + ".", "  "),
                     wrapped(action_text(orders, instance->units.quantity)));
}

}  // namespace

ordered_json to_json(const Instance& instance, const Evaluation& evaluation, const Instructions& orders) {
  ordered_json routes = ordered_json::array();
  for (const RouteOrders& route : orders.routes) {
    ordered_json stops = ordered_json::array();
    for (const StopOrder& stop : route.stops) {
      stops.push_back({{"id", instance->customers[stop.customer].id},
                       {"reading", stop.reading},
                       {"level", stop.level},
                       {"quantity", stop.quantity},
                       {"emergency", stop.emergency}});
    }
    routes.push_back({{"route", route.route + 1},
                      {"vehicle", vehicle_of(instance, evaluation, route)},
                      {"trips", route.trips},
                      {"load", route.load},
                      {"emergency", route.emergency},
                      {"stops", std::move(stops)}});
  }
  return {{"format_version", result_format_version},
          {"instance", instance->name},
          {"period", orders.period + 1},
          {"regime", orders.regime + 1},
          {"routes", std::move(routes)},
          {"load", orders.load},
          {"position", orders.position},
          {"shortage", orders.shortage},
          {"buy", orders.buy},
          {"sell", orders.sell},
          {"closing_stock", orders.closing_stock},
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
  for (const RouteOrders& route : orders.routes) text += route_text(instance, evaluation, route);
  return text + plant_text(instance, evaluation, readings, orders);
}

}  // namespace milkrun
