#include "cli/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <nlohmann/json.hpp>
#include <tuple>

#include "cli/help.hpp"
#include "cli/invocation.hpp"
#include "cli/parser.hpp"
#include "cli/signals.hpp"
#include "input/findings.hpp"
#include "milkrun/errors.hpp"
#include "output/atomic_file.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

using Words = std::vector<std::string>;

bool has_flag(const Words& words, std::string_view flag) {
  const auto end = std::find(words.begin(), words.end(), "--");
  return std::find(words.begin(), end, flag) != end;
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  Words names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const auto near = nearest_match(name, names);
  throw InputError(fmt::format("\"{}\" is not a command. {}", name,
                               near ? fmt::format("Did you mean \"{}\"?", *near)
                                    : fmt::format("Begin with one of {}.", listed(names, "or"))));
}

/// The help or version text that the words ask for, if they do.
std::optional<std::string> information(const std::vector<Command>& commands, const Words& words) {
  if (words.front() == "--version") return fmt::format("milkrun {}\n", version());
  if (words.front() == "help" || words.front() == "--help" || words.front() == "-h") {
    const bool about_one = words.size() > 1 && !words[1].starts_with('-');
    return about_one ? command_help(find_command(commands, words[1])) : overview_help(commands);
  }
  if (has_flag(words, "--help") || has_flag(words, "-h"))
    return command_help(find_command(commands, words.front()));
  return {};
}

/// The library knows an option such as --time-limit as time_limit.
std::vector<Problem> with_option_names(std::vector<Problem> problems, const Command& command) {
  for (Problem& problem : problems) {
    const std::string option = input::Spelling{.as_options = true}(problem.place);
    if (problem.file.empty() && std::ranges::count(command.parameters, option, &Parameter::name) > 0)
      problem.place = option;
  }
  return problems;
}

/// `hint` is printed below any error that this throws.
ExitCode dispatch(Words words, std::string& hint) {
  const double started = clock_seconds();
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    write_standard_error(overview_help(commands));
    return ExitCode::bad_input;
  }
  if (words.size() > 1 && words.front() == "--json") std::swap(words[0], words[1]);
  if (const auto text = information(commands, words)) {
    write_standard_output(*text);
    return ExitCode::done;
  }
  const Command& command = find_command(commands, words.front());
  hint = fmt::format("Usage: {}\nMore: milkrun {} --help\n", usage_line(command), command.name);
  Arguments arguments(command, parse_words(command, {words.begin() + 1, words.end()}));
  hint.clear();
  Invocation call(command, std::move(arguments), started);
  try {
    return command.run(call);
  } catch (const InputError& error) {
    throw InputError(with_option_names(error.problems(), command));
  }
}

nlohmann::ordered_json error_document(const std::exception& error, std::string_view kind, ExitCode code) {
  nlohmann::ordered_json json = {
      {"kind", kind}, {"exit_code", static_cast<int>(code)}, {"message", error.what()}};
  if (const auto* input = dynamic_cast<const InputError*>(&error)) {
    json["problems"] = to_json(input->problems());
  } else if (const auto* infeasible = dynamic_cast<const InfeasibleError*>(&error)) {
    json["proven"] = infeasible->proven();
    json["reasons"] = infeasible->reasons();
  }
  return {{"error", json}};
}

std::string error_lines(const std::exception& error) {
  const auto* input = dynamic_cast<const InputError*>(&error);
  if (input == nullptr) return fmt::format("error: {}\n", error.what());
  std::string text;
  for (const Problem& problem : input->problems()) text += fmt::format("error: {}\n", problem.text());
  return text;
}

}  // namespace

int run(const Words& words) {
  // Both would end the process where a failed write can be reported.
  const SignalHandler closed_pipe(SIGPIPE, SIG_IGN);
  const SignalHandler file_too_large(SIGXFSZ, SIG_IGN);
  std::string hint;
  const auto fail = [&](const std::exception& error, std::string_view kind, ExitCode code) {
    write_standard_error(error_lines(error) + hint);
    if (has_flag(words, "--json")) std::ignore = write_all(1, json_text(error_document(error, kind, code)));
    return static_cast<int>(code);
  };
  try {
    return static_cast<int>(dispatch(words, hint));
  } catch (const InputError& error) {
    return fail(error, "input", ExitCode::bad_input);
  } catch (const OutputError& error) {
    return fail(error, "output", ExitCode::bad_input);
  } catch (const InfeasibleError& error) {
    return fail(error, "infeasible", ExitCode::infeasible);
  } catch (const std::bad_alloc&) {
    return fail(Error("The memory ran out. Try fewer --threads or a larger stock_step."), "fault",
                ExitCode::fault);
  } catch (const std::exception& error) {
    hint = "This is a fault in Milkrun. Please report it, with the command and its input files.\n";
    return fail(error, "fault", ExitCode::fault);
  }
}

}  // namespace milkrun::cli
