#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace milkrun::cli {

/// "milkrun report INSTANCE PLAN -o FILE [OPTIONS]"
std::string usage_line(const Command& command);

std::string overview_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);
/// All of the help, in roff.
std::string man_page(const std::vector<Command>& commands);

}  // namespace milkrun::cli
