#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A command is a plain description, from which come parsing, help, the man page and completion.
// To add one, write commands/<name>.cpp with a function `Command <name>_command()`; the build finds it.
// commands/completion.cpp is a short model.
namespace milkrun::cli {

class Invocation;

enum class ExitCode { done = 0, fault = 1, bad_input = 2, infeasible = 3 };

/// What a value must be. It is checked before the command runs.
enum class Kind {
  flag,  ///< Takes no value.
  text,
  integer,
  number,
  input_file,
  output_file,  ///< Must be writable, and neither an input nor another output. "-" is standard output.
  folder,
};

/// A positional argument, named as "INSTANCE", or an option, named as "--seed".
struct Parameter {
  std::string name = {};
  Kind kind = Kind::flag;
  std::string value_name = {};            ///< For an option's help: "N", "FILE".
  std::string help = {};                  ///< Whole sentences. State the default.
  char letter = 0;                        ///< The short form, as 'o' for -o.
  bool required = false;                  ///< Set it on positional arguments too.
  bool repeated = false;                  ///< May be given many times. The last positional takes the rest.
  std::vector<std::string> choices = {};  ///< If any, the only values allowed.
  std::optional<double> minimum = {};
  std::optional<double> maximum = {};
  std::string may_replace = {};  ///< The input parameter whose file this output is allowed to overwrite.
  bool json_only = false;        ///< For an output: a name such as plan.xlsx is refused.

  [[nodiscard]] bool positional() const { return !name.starts_with('-'); }
};

struct Example {
  std::string line = {};     ///< From "milkrun" on; it should run from the repository's root.
  std::string purpose = {};  ///< One sentence.
};

/// The heading under which the overview lists a command.
enum class Group { prepare, plan, use, study, setup };

struct Command {
  std::string name = {};
  Group group = Group::plan;
  std::string summary = {};                ///< One line, without a full stop.
  std::string description = {};            ///< Paragraphs, separated by line feeds. Help wraps them.
  std::vector<Parameter> parameters = {};  ///< Every command also gets --json, --quiet and --help.
  std::vector<Example> examples = {};
  ExitCode (*run)(Invocation&) = nullptr;
};

/// The commands as their files declare them. The build writes this function.
std::vector<Command> declared_commands();
/// Those, in the order of the overview and with the options that all share.
std::vector<Command> all_commands();

std::string_view version();

}  // namespace milkrun::cli
