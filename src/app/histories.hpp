#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

#include "app/case.hpp"
#include "input/history/replay.hpp"
#include "milkrun/simulate.hpp"

namespace milkrun::app {

/// A file of recorded days. If the case was fitted from it, it is read in the same way, as far as `given`
/// leaves that open.
struct HistoryRequest {
  std::filesystem::path file;
  input::HistoryOptions given = {};
  bool fitted_days = true;  ///< Whether that includes the case's choice of days.
  /// The name under which the case knows it, if the file is a fresh copy.
  std::optional<std::filesystem::path> known_as = {};
};

struct HistoryRequests {
  std::optional<HistoryRequest> supply = {};
  std::optional<HistoryRequest> demand = {};
};

/// How a file of the customers' days is to be read.
input::HistorySource demand_source(const Case& given, const HistoryRequest& request);

/// Sets the histories and the forecasts of `options`. Returns the customers whose history is of tank levels.
std::set<std::string> read_histories(const Case& given, const HistoryRequests& requests, Listener& listener,
                                     SimulateOptions& options);

}  // namespace milkrun::app
