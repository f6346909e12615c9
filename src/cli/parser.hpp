#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/command.hpp"

namespace milkrun::cli {

/// Sorts the words after a command's name by parameter, or throws an InputError for one that fits none.
Arguments::Values parse_words(const Command& command, const std::vector<std::string>& words);

}  // namespace milkrun::cli
