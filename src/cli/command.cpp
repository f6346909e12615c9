#include "cli/command.hpp"

#include <algorithm>
#include <tuple>

namespace milkrun::cli {

std::vector<Command> all_commands() {
  std::vector<Command> commands = declared_commands();
  const auto rank = [](const Command& command) {
    const bool leads_its_group =
        command.name == "init" || command.name == "solve" || command.name == "report";
    return std::tuple(command.group, !leads_its_group, command.name);
  };
  std::sort(commands.begin(), commands.end(),
            [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
  for (Command& command : commands) {
    command.parameters.insert(command.parameters.end(),
                              {{.name = "--json", .help = "Print one JSON document in place of the summary."},
                               {.name = "--quiet",
                                .help = "Print no summary and no progress; only warnings and errors.",
                                .letter = 'q'},
                               {.name = "--help", .help = "Show this help.", .letter = 'h'}});
  }
  return commands;
}

std::string_view version() { return MILKRUN_VERSION; }

}  // namespace milkrun::cli
