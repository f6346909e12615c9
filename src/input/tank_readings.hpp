#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "input/history/options.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// Whether a table has its tanks' readings of several times, as telemetry logs them.
bool is_tank_log(const std::filesystem::path& file, const HistoryLayout& layout);

/// The stock of each customer that a table gives one for, by id. Throws an InputError.
std::map<std::string, double> read_tank_readings(const std::filesystem::path& file,
                                                 const TableOptions& options, const Instance& instance,
                                                 Findings& findings);

}  // namespace milkrun::input
