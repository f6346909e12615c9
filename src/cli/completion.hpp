#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace milkrun::cli {

/// Scripts that complete commands, options, choices and file names.
std::string bash_completion(const std::vector<Command>& commands);
std::string zsh_completion(const std::vector<Command>& commands);
std::string fish_completion(const std::vector<Command>& commands);

}  // namespace milkrun::cli
