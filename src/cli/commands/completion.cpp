#include "cli/completion.hpp"

#include "cli/invocation.hpp"

namespace milkrun::cli {
namespace {

ExitCode print_completion(Invocation& call) {
  const std::string shell = *call.text("SHELL");
  auto* write_script = bash_completion;
  if (shell == "zsh") write_script = zsh_completion;
  if (shell == "fish") write_script = fish_completion;
  call.print_product(write_script(all_commands()));
  return ExitCode::done;
}

}  // namespace

Command completion_command() {
  return {
      .name = "completion",
      .group = Group::setup,
      .summary = "Print a script that makes the Tab key complete commands",
      .description = "The Debian package and \"cmake --install\" put these scripts in place for you.",
      .parameters = {{.name = "SHELL",
                      .kind = Kind::text,
                      .help = "The shell to write for.",
                      .required = true,
                      .choices = {"bash", "zsh", "fish"}}},
      .examples = {{"milkrun completion bash > milkrun.bash", "Write a script to source from ~/.bashrc."}},
      .run = print_completion};
}

}  // namespace milkrun::cli
