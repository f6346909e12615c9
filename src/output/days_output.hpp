#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>

#include "output/data_table.hpp"
#include "output/figure_table.hpp"
#include "policy/known_days.hpp"

// Trips of several days: a schedule, or the outlook of today's instructions.
namespace milkrun {

/// "Thursday", or "day 4" where periods are not weekdays. `ahead` counts from 0 for the first day.
std::string day_name(const InstanceData& data, int period, int ahead);

/// `first_ahead` is how many days the first of them lies ahead.
nlohmann::ordered_json outlook_json(const InstanceData& data, std::span<const PlannedDay> days,
                                    int first_ahead);
FigureTable outlook_figures(const InstanceData& data, std::span<const PlannedDay> days, int first_ahead);
/// A row for each stop.
DataTable outlook_table(std::string name, const InstanceData& data, std::span<const PlannedDay> days,
                        int first_ahead);

nlohmann::ordered_json risks_json(const InstanceData& data, std::span<const Risk> risks);
DataTable risks_table(const InstanceData& data, std::span<const Risk> risks);
/// A sentence for each. `period` is that of the first day.
std::vector<std::string> risk_sentences(const InstanceData& data, std::span<const Risk> risks, int period);

/// A ledger, with its cost and outcome.
nlohmann::ordered_json to_json(const Instance& instance, const ScheduledDays& schedule);
std::vector<DataTable> schedule_tables(const Instance& instance, const ScheduledDays& schedule);
std::string schedule_text(const Instance& instance, const ScheduledDays& schedule);

}  // namespace milkrun
