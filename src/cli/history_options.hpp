#pragma once

#include <vector>

#include "cli/arguments.hpp"
#include "input/history/options.hpp"

namespace milkrun::cli {

/// The given parameters, then those that choose and scale the quantities of a history file.
std::vector<Parameter> with_history_options(std::vector<Parameter> parameters);
input::HistoryOptions history_options_of(const Arguments& arguments);

}  // namespace milkrun::cli
