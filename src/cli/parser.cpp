// The only file that includes CLI11, which is slow to compile.
#include "cli/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "milkrun/errors.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
  const std::string names =
      parameter.letter == 0 ? parameter.name : std::string{'-', parameter.letter, ','} + parameter.name;
  if (parameter.kind == Kind::flag) return app.add_flag(names)->disable_flag_override();
  CLI::Option* option = app.add_option(names)->type_name(parameter.value_name);
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (parameter.positional() && parameter.repeated) option->expected(1, -1)->allow_extra_args();
  return option;
}

[[noreturn]] void reject_word(const Command& command, const std::string& word) {
  if (word.size() < 2 || word.front() != '-') {
    throw InputError("\"" + word + "\" is one argument too many. Put a path with spaces in quotes.");
  }
  std::vector<std::string> options;
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.positional()) options.push_back(parameter.name);
  }
  const std::string option = word.substr(0, word.find('='));
  const auto near = nearest_match(option, options);
  throw InputError(command.name + " has no option " + option + ". " +
                   (near ? "Did you mean " + *near + "?" : "It takes " + listed(options) + "."));
}

}  // namespace

Arguments::Values parse_words(const Command& command, const std::vector<std::string>& words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::map<std::string, const CLI::Option*> options;
  for (const Parameter& parameter : command.parameters) options[parameter.name] = declare(app, parameter);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  for (const std::string& word : app.remaining()) {
    if (word != "--") reject_word(command, word);
  }
  Arguments::Values values;
  for (const auto& [name, option] : options) {
    if (option->count() > 0) values[name] = option->results();
  }
  return values;
}

}  // namespace milkrun::cli
