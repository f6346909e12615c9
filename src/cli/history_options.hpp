#pragma once

#include <vector>

#include "cli/arguments.hpp"
#include "input/history/options.hpp"

// An option for each key with which an instance says how to read a history.
namespace milkrun::cli {

std::vector<Parameter> with_history_options(std::vector<Parameter> parameters);
/// Of those, the ones that only a history has,
std::vector<Parameter> with_series_options(std::vector<Parameter> parameters);
/// and the ones that any table has.
std::vector<Parameter> with_table_options(std::vector<Parameter> parameters);

/// What the options say of how the file is laid out, and which days to take.
input::HistoryOptions given_days(const Arguments& arguments);
/// `options`, changed by those that choose and scale a series.
input::HistoryOptions with_given_series(input::HistoryOptions options, const Arguments& arguments);

}  // namespace milkrun::cli
