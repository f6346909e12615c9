#pragma once

#include <chrono>
#include <map>

#include "app/histories.hpp"
#include "app/result.hpp"
#include "milkrun/today.hpp"

namespace milkrun::app {

struct TodayRequest {
  DeliveryPolicy policy = DeliveryPolicy::fixed;
  std::optional<std::string> period = {};          ///< Its number from 1, or its weekday.
  std::optional<std::chrono::sys_days> date = {};  ///< With neither, the computer's.
  std::optional<std::chrono::sys_days> cycle_start = {};
  std::vector<std::pair<std::string, double>> tanks =
      {};                                         ///< By id, in any letter case. They win over the table.
  std::optional<HistoryRequest> tank_table = {};  ///< A reading for each tank, or a log of them.
  double stock = 0;
  double supply = 0;
  std::optional<std::string> regime = {};  ///< Its name, or its number from 1.
  std::vector<double> forecasts = {};      ///< They win over those in the supply's history.
  HistoryRequests recent = {};
  // As in the Readings, with ids in any letter case.
  std::vector<std::pair<std::string, int>> trips_out = {};
  std::vector<std::string> shut = {};
  std::vector<std::pair<std::string, double>> required = {};
};

/// Their date is unknown if only the period is given.
Readings readings_of(const Case& given, const TodayRequest& request, Listener& listener);

/// The day's orders. Its page has the map and the drivers' sheets.
struct TodayResult final : Result {
  TodayResult(const Case& given, Evaluation priced, const TodayRequest& request, Listener& listener);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::optional<std::string> page() const override;
  [[nodiscard]] std::vector<DataTable> tables() const override;

  Instance instance;
  Evaluation evaluation;
  Readings readings;
  Instructions orders;
};

}  // namespace milkrun::app
