#include "cli/help.hpp"
#include "cli/invocation.hpp"

namespace milkrun::cli {

Command man_command() {
  return {.name = "man",
          .group = Group::setup,
          .summary = "Print the man page",
          .description = "The Debian package and \"cmake --install\" put the page in place for you.",
          .examples = {{"milkrun man > milkrun.1", "Write the page, to read with \"man -l milkrun.1\"."}},
          .run = [](Invocation& call) {
            call.print_product(man_page(all_commands()));
            return ExitCode::done;
          }};
}

}  // namespace milkrun::cli
