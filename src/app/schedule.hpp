#pragma once

#include "app/today.hpp"
#include "policy/known_days.hpp"

namespace milkrun::app {

/// The trips of a stretch of days that are taken as known.
struct ScheduleResult final : Result {
  /// Of a DIMACS file.
  ScheduleResult(const std::filesystem::path& file, const SolveOptions& options);
  /// The request's forecasts are the supply from the first day on, and its policy, supply and regime are not
  /// used.
  ScheduleResult(const Case& given, const TodayRequest& request, int days, const SolveOptions& options,
                 Listener& listener);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::vector<DataTable> tables() const override;

 private:
  ScheduleResult(const InventoryRoutingCase& given, const SolveOptions& options);

  Instance instance_;
  ScheduledDays schedule_;
};

}  // namespace milkrun::app
