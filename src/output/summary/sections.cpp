#include "output/summary/sections.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun::summary {
namespace {

constexpr std::size_t most_routes = 30;
constexpr std::size_t most_customers = 60;
constexpr const char* no_delivery = ".";

void add_period_columns(std::vector<TextTable::Column>& columns, const InstanceData& data) {
  for (int period = 0; period < data.periods; ++period) {
    columns.push_back(TextTable::right(period_label(data, period)));
  }
}

/// A long cycle continues below, in whole weeks if it has them.
std::string calendar_text(const TextTable& table, const InstanceData& data, int leading_columns) {
  return table.folded(leading_columns, follows_weekdays(data) ? 7 : 1);
}

/// Appends a cell for each period: `cell(delivery)` where the route runs.
template <class Cell>
void add_delivery_cells(std::vector<std::string>& row, int periods, const RouteEvaluation& route, Cell cell) {
  const std::size_t first = row.size();
  row.resize(first + periods, no_delivery);
  for (const Delivery& delivery : route.deliveries) row[first + delivery.period] = cell(delivery);
}

std::string route_line(const InstanceData& data, const Route& route, const RouteEvaluation& priced) {
  std::string line = stops_text(data, route);
  const std::string unit = distance_unit(data);
  line += "  (" + (unit.empty() ? "distance " + readable(priced.distance) : with_unit(priced.distance, unit));
  if (priced.duration) line += fmt::format(", {:.0f} min", *priced.duration);
  if (data.vehicles.size() > 1) line += ", by " + data.vehicles[route.vehicle].id;
  return line + ")";
}

}  // namespace

std::size_t rows_shown(std::size_t count, std::size_t most, Detail detail) {
  // Cutting off only a few would save nothing, so a list that is cut is cut well short.
  return detail == Detail::full || count <= most ? count : most / 2;
}

std::string rest_note(std::size_t count, std::size_t shown, std::string_view noun) {
  if (shown == count) return "";
  return fmt::format("  ... and {} more {}s, which --full lists.\n", count - shown, noun);
}

std::string in_unit(const std::string& unit) { return unit.empty() ? "" : " in " + unit; }

std::string routes(const InstanceData& data, const Evaluation& evaluation, Detail detail) {
  const std::size_t shown = rows_shown(evaluation.routes.size(), most_routes, detail);
  std::string text =
      "\n" + wrapped(fmt::format("Routes: stops in driving order, from {} and back", data.producer.id));
  for (std::size_t index = 0; index < shown; ++index) {
    text += wrapped(route_line(data, evaluation.plan.routes[index], evaluation.routes[index]),
                    fmt::format("  {:>{}}  ", index + 1, std::to_string(shown).size()));
  }
  return text + rest_note(evaluation.routes.size(), shown, "route");
}

std::string loads(const InstanceData& data, const Evaluation& evaluation, Detail detail) {
  std::vector<TextTable::Column> columns{TextTable::left("Route")};
  add_period_columns(columns, data);
  TextTable table(columns);
  double largest = 0;
  for (const PeriodEvaluation& period : evaluation.periods) largest = std::max(largest, period.load_mean);
  const std::size_t count = evaluation.routes.size();
  const std::size_t shown = rows_shown(count, most_routes, detail);
  std::vector<double> others(data.periods);
  bool several_trips = false;
  for (std::size_t index = 0; index < shown; ++index) {
    std::vector<std::string> row{std::to_string(index + 1)};
    add_delivery_cells(row, data.periods, evaluation.routes[index], [&](const Delivery& delivery) {
      several_trips |= delivery.trips > 1;
      return (delivery.trips > 1 ? fmt::format("({}) ", delivery.trips) : "") +
             figure(delivery.load_mean, largest);
    });
    table.add_row(row);
  }
  for (std::size_t index = shown; index < count; ++index) {
    for (const Delivery& delivery : evaluation.routes[index].deliveries)
      others[delivery.period] += delivery.load_mean;
  }
  const auto add_totals = [&](const std::string& label, const auto& cell) {
    std::vector<std::string> row{label};
    for (int period = 0; period < data.periods; ++period) row.push_back(cell(period));
    table.add_row(row);
  };
  if (shown < count) {
    add_totals(fmt::format("{} to {}", shown + 1, count),
               [&](int at) { return figure(others[at], largest); });
  }
  table.add_rule();
  add_totals("All routes", [&](int at) { return figure(evaluation.periods[at].load_mean, largest); });
  add_totals("  deviation", [&](int at) { return figure(evaluation.periods[at].load_sd, largest); });
  add_totals("Mean supply", [&](int at) { return figure(data.producer.supply.mean(at), largest); });
  for (std::size_t type = 0; type < data.vehicles.size(); ++type) {
    add_totals(data.vehicles.size() == 1 ? "Trips" : "Trips, " + data.vehicles[type].id,
               [&](int at) { return std::to_string(evaluation.periods[at].trips[type]); });
  }
  return fmt::format("\nLoads: the mean{} on each {}{}\n{}", in_unit(data.units.quantity), period_noun(data),
                     several_trips ? "; in brackets, the trips that share a load" : "",
                     calendar_text(table, data, 1));
}

std::string levels(const InstanceData& data, const Evaluation& evaluation, Detail detail) {
  std::vector<TextTable::Column> columns{TextTable::left("Route"), TextTable::left("Customer"),
                                         TextTable::right("Tank"), TextTable::right("Service")};
  add_period_columns(columns, data);
  TextTable table(columns);
  std::size_t count = 0;
  for (const Route& route : evaluation.plan.routes) count += route.stops.size();
  const std::size_t shown = rows_shown(count, most_customers, detail);
  double largest = 0;
  for (const RouteEvaluation& route : evaluation.routes) {
    for (const Delivery& delivery : route.deliveries) {
      for (const double level : delivery.levels) largest = std::max(largest, level);
    }
  }
  std::size_t rows = 0;
  for (std::size_t index = 0; index < evaluation.routes.size(); ++index) {
    const std::vector<int>& stops = evaluation.plan.routes[index].stops;
    for (std::size_t stop = 0; stop < stops.size() && rows < shown; ++stop, ++rows) {
      const Customer& customer = data.customers[stops[stop]];
      std::vector<std::string> row{stop == 0 ? std::to_string(index + 1) : "", shortened(customer.id, 40),
                                   readable(customer.capacity),
                                   percent(evaluation.customers[stops[stop]].service_level)};
      add_delivery_cells(row, data.periods, evaluation.routes[index],
                         [&](const Delivery& delivery) { return figure(delivery.levels[stop], largest); });
      table.add_row(row);
    }
  }
  return fmt::format(
      "\nLevels: fill each tank up to this{}. Service is the chance that it lasts until the next "
      "call\n{}{}{}",
      in_unit(data.units.quantity),
      has_seasonal_demand(data) ? "  These are the year's means. `milkrun today` applies the month's own, "
                                  "and `milkrun export` lists them.\n"
                                : "",
      calendar_text(table, data, 4), rest_note(count, shown, "customer"));
}

std::string violations(const Evaluation& evaluation, Detail detail) {
  const std::size_t count = evaluation.violations.size();
  if (count == 0) return "";
  const std::size_t shown = rows_shown(count, 40, detail);
  std::string text =
      fmt::format("\nNot feasible: the plan has {}\n", counted(std::int64_t(count), "violation"));
  for (std::size_t index = 0; index < shown; ++index)
    text += wrapped(evaluation.violations[index].message, "  - ");
  return text + rest_note(count, shown, "violation");
}

}  // namespace milkrun::summary
