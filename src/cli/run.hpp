#pragma once

#include <string>
#include <vector>

namespace milkrun::cli {

/// The whole command line as a function: takes the words after the program's name and returns the exit
/// code. It writes to descriptors 1 and 2, and leaves signal handlers as it found them.
int run(const std::vector<std::string>& words);

}  // namespace milkrun::cli
