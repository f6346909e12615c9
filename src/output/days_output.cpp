#include "output/days_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "delivery/tour.hpp"
#include "model/calendar.hpp"
#include "model/cost_parts.hpp"
#include "output/ledger_text.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

double load_of(std::span<const LedgerTrip> trips) {
  double load = 0;
  for (const LedgerTrip& trip : trips) {
    for (const LedgerStop& stop : trip.stops) load += stop.quantity;
  }
  return load;
}

std::vector<PlannedDay> planned_days(const Ledger& ledger) {
  std::vector<PlannedDay> days;
  for (const LedgerDay& day : ledger.days) days.push_back({day.period, day.trips});
  return days;
}

std::string trips_text(const InstanceData& data, const LedgerDay& day, double size) {
  std::string text;
  for (const LedgerTrip& trip : day.trips) {
    std::string stops;
    for (const LedgerStop& stop : trip.stops)
      stops += fmt::format("{}{} ({})", stops.empty() ? "" : " > ", data.customers[stop.customer].id,
                           figure(stop.quantity, size));
    text += wrapped(fmt::format("{}: {}", data.vehicles[trip.vehicle].id, stops), "  ");
  }
  return text;
}

}  // namespace

std::string day_name(const InstanceData& data, int period, int ahead) {
  return follows_weekdays(data) && ahead < 7 ? period_name(data, period) : fmt::format("day {}", ahead + 1);
}

ordered_json outlook_json(const InstanceData& data, std::span<const PlannedDay> days, int first_ahead) {
  ordered_json json = ordered_json::array();
  for (const PlannedDay& day : days) {
    ordered_json trips = ordered_json::array();
    for (const LedgerTrip& trip : day.trips) {
      ordered_json stops = ordered_json::array();
      for (const LedgerStop& stop : trip.stops)
        stops.push_back({{"id", data.customers[stop.customer].id}, {"quantity", stop.quantity}});
      trips.push_back({{"vehicle", data.vehicles[trip.vehicle].id}, {"stops", std::move(stops)}});
    }
    json.push_back({{"days_ahead", first_ahead++},
                    {"period", day.period + 1},
                    {"load", load_of(day.trips)},
                    {"trips", std::move(trips)}});
  }
  return json;
}

FigureTable outlook_figures(const InstanceData& data, std::span<const PlannedDay> days, int first_ahead) {
  FigureTable table{{"", "Trips", "Stops", heading_with_unit("Load", data.units.quantity)}};
  double size = 0;
  for (const PlannedDay& day : days) size = std::max(size, load_of(day.trips));
  for (const PlannedDay& day : days) {
    std::size_t stops = 0;
    for (const LedgerTrip& trip : day.trips) stops += trip.stops.size();
    table.rows.push_back(
        {day_name(data, day.period, first_ahead++),
         {std::to_string(day.trips.size()), std::to_string(stops), figure(load_of(day.trips), size)}});
  }
  return table;
}

DataTable outlook_table(std::string name, const InstanceData& data, std::span<const PlannedDay> days,
                        int first_ahead) {
  DataTable table{std::move(name),
                  {"days_ahead", "period", "trip", "vehicle", "stop", "customer", "quantity"}};
  for (std::int64_t ahead = first_ahead; const PlannedDay& day : days) {
    for (std::int64_t trip = 0; trip < std::ssize(day.trips); ++trip) {
      for (std::int64_t position = 0; const LedgerStop& stop : day.trips[trip].stops)
        table.rows.push_back({ahead, std::int64_t{day.period + 1}, trip + 1,
                              data.vehicles[day.trips[trip].vehicle].id, ++position,
                              data.customers[stop.customer].id, stop.quantity});
    }
    ++ahead;
  }
  return table;
}

ordered_json risks_json(const InstanceData& data, std::span<const Risk> risks) {
  ordered_json json = ordered_json::array();
  for (const Risk& risk : risks)
    json.push_back({{"id", data.customers[risk.customer].id},
                    {"dry_in", risk.dry_in ? ordered_json(*risk.dry_in) : ordered_json()},
                    {"lacking", risk.lacking},
                    {"low_in", risk.low_in ? ordered_json(*risk.low_in) : ordered_json()},
                    {"deepest", risk.deepest}});
  return json;
}

DataTable risks_table(const InstanceData& data, std::span<const Risk> risks) {
  DataTable table{"at_risk", {"customer", "dry_in", "lacking", "low_in", "deepest"}};
  for (const Risk& risk : risks)
    table.rows.push_back({data.customers[risk.customer].id, cell_or_empty<std::int64_t>(risk.dry_in),
                          risk.lacking, cell_or_empty<std::int64_t>(risk.low_in), risk.deepest});
  return table;
}

std::vector<std::string> risk_sentences(const InstanceData& data, std::span<const Risk> risks, int period) {
  std::vector<std::string> sentences;
  for (const Risk& risk : risks) {
    const std::string& id = data.customers[risk.customer].id;
    const int ahead = risk.dry_in.value_or(risk.low_in.value_or(0));
    const std::string day = day_name(data, (period + ahead) % data.periods, ahead);
    const std::string amount = with_unit(risk.lacking, data.units.quantity);
    const std::string deepest = with_unit(risk.deepest, data.units.quantity);
    sentences.push_back(risk.dry_in
                            ? fmt::format("{} is expected to be dry on {}, by {}{}.", id, day, amount,
                                          deepest == amount ? "" : ", and later by " + deepest)
                            : fmt::format("{} is left {} below its safe level on {}.", id, amount, day));
  }
  return sentences;
}

ordered_json to_json(const Instance& instance, const ScheduledDays& schedule) {
  ordered_json json = {{"format_version", result_format_version},
                       {"instance", instance->name},
                       {"outcome", outcome_name(schedule.outcome)},
                       {"cost", cost_json(instance.data(), schedule.cost)},
                       {"stock_change", schedule.stock_change},
                       {"at_risk", risks_json(instance.data(), schedule.at_risk)}};
  const ordered_json ledger = ordered_json::parse(ledger_text(instance, {.ledger = schedule.ledger}));
  json["opening"] = ledger["opening"];
  json["days"] = ledger["days"];
  return json;
}

std::vector<DataTable> schedule_tables(const Instance& instance, const ScheduledDays& schedule) {
  DataTable plant{
      "plant", {"days_ahead", "period", "supply", "load", "buy", "sell", "closing_stock", "closing_tanks"}};
  for (const LedgerDay& day : schedule.ledger.days)
    plant.rows.push_back({std::int64_t{std::ssize(plant.rows)}, std::int64_t{day.period + 1}, day.supply,
                          load_of(day.trips), day.buy, day.sell, day.closing_stock, day.closing_tanks});
  return {outlook_table("stops", instance.data(), planned_days(schedule.ledger), 0), plant,
          risks_table(instance.data(), schedule.at_risk)};
}

std::string schedule_text(const Instance& instance, const ScheduledDays& schedule) {
  const InstanceData& data = instance.data();
  const std::vector<LedgerDay>& days = schedule.ledger.days;
  const double size = 10 * std::ranges::max(data.vehicles, {}, &Vehicle::capacity).capacity;
  std::string text = wrapped(fmt::format("{}: trips for {}", data.name.empty() ? "Plan" : data.name,
                                         counted(std::ssize(days), "day")));
  for (int ahead = 0; const LedgerDay& day : days) {
    const std::string trade = day.buy > 0    ? "; buy " + with_unit(day.buy, data.units.quantity)
                              : day.sell > 0 ? "; sell " + with_unit(day.sell, data.units.quantity)
                                             : "";
    text +=
        fmt::format("\nDay {}{}: {}, {} delivered{}\n{}", ++ahead,
                    follows_weekdays(data) ? ", " + period_name(data, day.period) : "",
                    counted(std::ssize(day.trips), "trip"),
                    with_unit(load_of(day.trips), data.units.quantity), trade, trips_text(data, day, size));
  }
  const Cost& cost = schedule.cost;
  const auto row = [&](std::string label, double value) {
    return FigureTable::Row{std::move(label), {fmt::format("{:.2f}", value)}};
  };
  FigureTable costs{{"Over these days", data.units.currency}};
  for (const CostPart& part : cost_parts(data)) {
    // A load that is planned for a known day always fits.
    if (part.amount != &Cost::emergency) costs.rows.push_back(row(part.heading, cost.*part.amount));
  }
  costs.rows.push_back(row("Total", cost.total()));
  costs.rows.back().total = true;
  text += "\n" + costs.text() + "\n" +
          wrapped(fmt::format("All stock together {} by {}, which the total does not count.",
                              schedule.stock_change < 0 ? "falls" : "rises",
                              with_unit(std::abs(schedule.stock_change), data.units.quantity)));
  for (const std::string& sentence : risk_sentences(data, schedule.at_risk, days.front().period))
    text += wrapped(sentence);
  return text + wrapped(outcome_text({.outcome = schedule.outcome}));
}

}  // namespace milkrun
