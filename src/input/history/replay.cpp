#include "input/history/replay.hpp"

#include <fmt/core.h>

#include "input/history/forecasts.hpp"
#include "input/instance/history_spec.hpp"
#include "input/instance/keys.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "model/supply_record.hpp"
#include "support/text.hpp"

namespace milkrun::input {

HistorySource parse_history_source(std::string_view json) {
  Findings findings;
  const JsonDocument document(std::string(json), "");
  const Field root(document, findings);
  HistorySource source;
  if (root.object(keys::history()))
    source = {root.require("history", "a table of dates and quantities").text().value_or(""),
              read_history_options(root)};
  findings.throw_errors();
  return source;
}

void read_supply_history(const HistorySource& source, const Instance& instance, Findings& findings,
                         SimulateOptions& options) {
  HistoryFile history(read_bytes(source.file), source.file.string(), source.options.layout, findings);
  const HistoryFile::Choice choice = history.choose(source.options, instance->producer.id, true);
  Series series = history.read(choice, source.options);
  if (forecast_days(instance->producer.supply) > 0)
    options.supply_forecasts = read_forecasts(history, choice, source.options, series, findings);
  findings.throw_errors();
  report_caveats({&series}, findings);
  options.supply_history = std::move(series.days);
}

std::map<std::string, History> read_demand_history(const HistorySource& source, const Instance& instance,
                                                   Findings& findings) {
  const std::string file = source.file.string();
  HistoryFile history(read_bytes(source.file), file, source.options.layout, findings);
  std::map<std::string, Series> by_id;
  std::vector<std::string> absent;
  for (const Customer& customer : instance->customers) {
    const auto own = source.by_customer.find(customer.id);
    const bool has_own = own != source.by_customer.end();
    const HistoryOptions& options = has_own ? own->second : source.options;
    if (const bool certain = has_own || instance.customer_count() == 1;
        certain || history.names(customer.id)) {
      by_id.emplace(customer.id, history.read(history.choose(options, customer.id, certain), options));
    } else {
      absent.push_back(in_quotes(customer.id));
    }
  }
  findings.throw_errors();
  if (by_id.empty()) {
    throw InputError(
        file, "",
        fmt::format("names none of the customers; use their ids, such as {}, as headings or in a "
                    "column \"site\"",
                    absent.front()));
  }
  if (!absent.empty()) findings.warn({file}, "has no history of " + some_of(absent));
  std::vector<const Series*> all;
  std::map<std::string, History> histories;
  for (auto& [id, series] : by_id) {
    all.push_back(&series);
    histories[id] = std::move(series.days);
  }
  report_caveats(all, findings);
  return histories;
}

}  // namespace milkrun::input
