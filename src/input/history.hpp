#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "input/history/options.hpp"
#include "milkrun/simulate.hpp"

// Both throw an InputError, and append gaps, blanks and duplicates to `warnings`.
namespace milkrun {

/// The plant's output by day, from a table with a column of dates.
History read_supply_history(const std::filesystem::path& file, const input::HistoryOptions& options = {},
                            std::vector<Problem>* warnings = nullptr);

/// The demand by day of each customer that a long or wide table names, by id. It must name at least one.
std::map<std::string, History> read_demand_history(const std::filesystem::path& file,
                                                   const Instance& instance,
                                                   const input::HistoryOptions& options = {},
                                                   std::vector<Problem>* warnings = nullptr);

}  // namespace milkrun
