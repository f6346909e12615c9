#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "input/findings.hpp"
#include "input/history/fit.hpp"
#include "input/history/options.hpp"
#include "milkrun/simulate.hpp"

// Histories to replay. Each function throws an InputError, and records gaps, blanks and duplicates as
// warnings.
namespace milkrun::input {

/// A file, and what to take from it.
struct HistorySource {
  std::filesystem::path file;
  HistoryOptions options = {};
  std::map<std::string, HistoryOptions> by_customer = {};  ///< In place of `options`, but for the layout.
};

/// From a JSON object such as an instance has for a history. It may have the keys of the model only if those
/// are asked for.
HistorySource parse_history_source(std::string_view json, FitOptions* model = nullptr);
/// What that reads back.
std::string history_source_json(const HistorySource& source);

/// Sets the plant's output by day from a table with a column of dates and, if the instance uses forecasts,
/// those beside it.
void read_supply_history(const HistorySource& source, const Instance& instance, Findings& findings,
                         SimulateOptions& options);

struct DemandHistories {
  std::map<std::string, History> use;  ///< By id.
  std::set<std::string> from_levels;   ///< The ids of those whose readings are their tanks' levels.
};

/// The demand by day of each customer that a long or wide table names. It must name at least one.
DemandHistories read_demand_history(const HistorySource& source, const Instance& instance,
                                    Findings& findings);

/// The last reading up to `last_day` of each of the customers `ids` that a history of tank levels names.
std::map<std::string, Observation> read_latest_levels(const HistorySource& source, const Instance& instance,
                                                      const std::set<std::string>& ids,
                                                      std::optional<Day> last_day, Findings& findings);

}  // namespace milkrun::input
