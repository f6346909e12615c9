#include "input/history/replay.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "input/history/forecasts.hpp"
#include "input/instance/history_spec.hpp"
#include "input/instance/keys.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/supply_record.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

void report(const std::vector<const Series*>& all, Findings& findings) {
  report_caveats(all, findings);
  for (const Problem& note : notes_of(all)) findings.note({note.file, note.place}, note.message);
}

/// Calls `take(id, choice, options)` for each customer that a history has. Returns the others' ids, in
/// quotes.
template <class Take>
std::vector<std::string> for_each_customer(const HistoryFile& history, const HistorySource& source,
                                           const Instance& instance, Take take) {
  std::vector<std::string> absent;
  for (const Customer& customer : instance->customers) {
    const auto own = source.by_customer.find(customer.id);
    const bool has_own = own != source.by_customer.end();
    const HistoryOptions& options = has_own ? own->second : source.options;
    if (const bool certain = has_own || instance.customer_count() == 1;
        certain || history.names(customer.id)) {
      take(customer.id, history.choose(options, customer.id, certain), options);
    } else {
      absent.push_back(in_quotes(customer.id));
    }
  }
  if (std::ssize(absent) < instance.customer_count()) return absent;
  throw InputError(source.file.string(), "",
                   fmt::format("names none of the customers; use their ids, such as {}, as headings or in a "
                               "column \"site\"",
                               absent.front()));
}

}  // namespace

HistorySource parse_history_source(std::string_view json, FitOptions* model) {
  Findings findings;
  const JsonDocument document(std::string(json), "");
  const Field root(document, findings);
  HistorySource source;
  if (root.object(model != nullptr ? keys::joined(keys::demand_history(), {"regimes"}) : keys::history())) {
    source = {root.require("history", "a table of dates and quantities").text().value_or(""),
              read_history_options(root)};
    if (model != nullptr) *model = read_fit_options(root, {});
  }
  findings.throw_errors();
  return source;
}

std::string history_source_json(const HistorySource& source) {
  // Every field is named, so that a new one cannot be forgotten here.
  const auto& [layout, column, site, from, to, months, sum_rows, gaps_are_zero, hourly_rate, factor,
               scale_to_mean, readings, rate_per] = source.options;
  const auto& [table, date_column, site_column, date_order, time_zone, stamps] = layout;
  const auto& [sheet, encoding, delimiter, decimal] = table;
  nlohmann::ordered_json json = {{"history", source.file.string()},
                                 {"sum_rows", sum_rows},
                                 {"gaps_are_zero", gaps_are_zero},
                                 {"hourly_rate", hourly_rate}};
  const auto add_text = [&](const char* key, const std::string& text) {
    if (!text.empty()) json[key] = text;
  };
  add_text("column", column);
  add_text("site", site);
  add_text("date_column", date_column);
  add_text("site_column", site_column);
  add_text("sheet", sheet);
  add_text("encoding", encoding);
  add_text("time_zone", time_zone);
  if (stamps) json["stamps"] = keys::stamps()[static_cast<std::size_t>(*stamps)];
  if (readings) json["readings"] = reading_names()[static_cast<std::size_t>(*readings)];
  if (rate_per) json["rate_per"] = keys::rate_times()[static_cast<std::size_t>(*rate_per)];
  if (from) json["from"] = iso_date(*from);
  if (to) json["to"] = iso_date(*to);
  if (!months.empty()) json["months"] = months;
  if (factor) json["factor"] = *factor;
  if (scale_to_mean) json["scale_to_mean"] = *scale_to_mean;
  if (date_order) json["date_order"] = keys::date_orders()[static_cast<std::size_t>(*date_order)];
  if (delimiter) json["delimiter"] = std::string(1, *delimiter);
  if (decimal) json["decimal"] = std::string(1, *decimal);
  return json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

void read_supply_history(const HistorySource& source, const Instance& instance, Findings& findings,
                         SimulateOptions& options) {
  HistoryFile history(read_bytes(source.file), source.file.string(), source.options.layout, findings);
  const HistoryFile::Choice choice = history.choose(source.options, instance->producer.id, true);
  Series series = history.read(choice, source.options);
  if (forecast_days(instance->producer.supply) > 0)
    options.supply_forecasts = read_forecasts(history, choice, source.options, series, findings);
  findings.throw_errors();
  report({&series}, findings);
  options.supply_history = std::move(series.days);
}

DemandHistories read_demand_history(const HistorySource& source, const Instance& instance,
                                    Findings& findings) {
  const std::string file = source.file.string();
  HistoryFile history(read_bytes(source.file), file, source.options.layout, findings);
  findings.throw_errors();
  std::map<std::string, Series> by_id;
  const std::vector<std::string> absent = for_each_customer(
      history, source, instance,
      [&](const std::string& id, const HistoryFile::Choice& choice, const HistoryOptions& options) {
        by_id.emplace(id, history.read(choice, options));
      });
  findings.throw_errors();
  if (!absent.empty()) findings.warn({file}, "has no history of " + some_of(absent));
  std::vector<const Series*> all;
  DemandHistories histories;
  for (auto& [id, series] : by_id) {
    all.push_back(&series);
    histories.use[id] = std::move(series.days);
    if (series.readings == ReadingKind::level) histories.from_levels.insert(id);
  }
  report(all, findings);
  return histories;
}

std::map<std::string, Observation> read_latest_levels(const HistorySource& source, const Instance& instance,
                                                      const std::set<std::string>& ids,
                                                      std::optional<Day> last_day, Findings& findings) {
  HistoryFile history(read_bytes(source.file), source.file.string(), source.options.layout, findings);
  findings.throw_errors();
  std::map<std::string, Observation> latest;
  for_each_customer(history, source, instance,
                    [&](const std::string& id, const HistoryFile::Choice& choice, HistoryOptions options) {
                      if (!ids.contains(id)) return;
                      options.to = last_day;
                      if (const auto reading = history.latest_level(choice, options))
                        latest.emplace(id, *reading);
                    });
  findings.throw_errors();
  return latest;
}

}  // namespace milkrun::input
